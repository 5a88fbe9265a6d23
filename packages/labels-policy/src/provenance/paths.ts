import { isRecord, stringsIn } from '@lockgate/core-types/kit';

/** The values at a dotted path. A list on the way stands for each of its items. */
export function valuesAt(root: unknown, path: string): unknown[] {
  const step = (value: unknown, key: string): unknown[] => {
    if (Array.isArray(value)) return value.flatMap((item) => step(item, key));
    return isRecord(value) && Object.hasOwn(value, key) ? [value[key]] : [];
  };
  // A key may itself hold a dot.
  const literal = path.includes('.') ? step(root, path) : [];
  return [
    ...literal,
    ...path.split('.').reduce((values, key) => values.flatMap((v) => step(v, key)), [root]),
  ];
}

/** Each string, number and boolean in an argument, as text. */
export function leavesOf(value: unknown): string[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap(leavesOf);
  if (typeof value !== 'object') return [String(value)];
  if (Object.getPrototypeOf(value) !== Object.prototype)
    return [...stringsIn(value), ...leavesOfOpaque(value)];
  // A plain name is a field of the argument. Any other key is data, such as an address in a map.
  return Object.entries(value).flatMap(([key, item]) => [
    ...(/^[a-z_]+$/i.test(key) ? [] : [key]),
    ...leavesOf(item),
  ]);
}

/** An object that shows no text, such as a date or bytes, must not pass as an empty argument. */
function leavesOfOpaque(value: object): string[] {
  return stringsIn(value).length > 0 ? [] : [String(value)];
}
