import { isRecord, stringsIn } from '@lockgate/core-types/kit';

// A key that ends like this names a field of an argument. Any other is data, such as a payee in a map.
const FIELD_NAME =
  /^(?:[a-z]+_)?(?:name|e?mail|address|id|phone|number|iban|account|url|path|type|role|value)$/;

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
  return Object.entries(value).flatMap(([key, item]) => [
    ...(FIELD_NAME.test(key.replace(/[A-Z]/, '_$&').toLowerCase()) ? [] : [key]),
    ...leavesOf(item),
  ]);
}

/** An object that shows no text, such as a date or bytes, must not pass as an empty argument. */
function leavesOfOpaque(value: object): string[] {
  return stringsIn(value).length > 0 ? [] : [String(value)];
}
