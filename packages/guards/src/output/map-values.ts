import { NestingGuard } from '@lockgate/core-types/kit';

/** Rewrites one string. `field` names the field that holds it, and is empty where there is none. */
export type RewriteField = (text: string, field: string) => string;

/** Keys that say nothing by themselves, so that `card: { number }` is read as a card number. */
const VAGUE_KEY = /^(?:values?|number|no|num|text|old|new|current|home|work|primary)$/i;

type Entry = readonly [key: unknown, value: unknown];

function entriesOf(value: object): Entry[] {
  if (value instanceof Map) return [...value];
  const own = Object.entries(value);
  if (!(value instanceof Error)) return own;
  // These are not enumerable, yet loggers and frameworks print them.
  const hidden = ['name', 'message', 'cause', 'errors'].filter(
    (key) => key in value && !own.some(([name]) => name === key),
  );
  return [...hidden.map((key): Entry => [key, Reflect.get(value, key)]), ...own];
}

/** Two keys that were rewritten to the same text must not overwrite each other. */
function withDistinctKeys(before: Entry[], after: Entry[]): Entry[] {
  const taken = new Set(before.map(([key]) => key));
  const copies = new Map<unknown, number>();
  return after.map(([key, item], index) => {
    if (Object.is(key, before[index]?.[0]) || typeof key !== 'string') return [key, item];
    let distinct = key;
    while (taken.has(distinct)) {
      copies.set(key, (copies.get(key) ?? 1) + 1);
      distinct = `${key} (${copies.get(key)})`;
    }
    taken.add(distinct);
    return [distinct, item];
  });
}

/**
 * Rewrites the strings, whole numbers and keys of a value. What holds no change is returned as it is. A changed
 * number becomes a string, and a changed instance of a class becomes the plain data that JSON would show.
 */
export function mapValues(root: unknown, rewrite: RewriteField, maxDepth?: number): unknown {
  const nesting = new NestingGuard(maxDepth);

  function visitObject(value: object, field: string): unknown {
    if (Array.isArray(value) || value instanceof Set) {
      const items = [...value];
      const mapped = items.map((item) => visit(item, field));
      if (mapped.every((item, index) => Object.is(item, items[index]))) return value;
      return Array.isArray(value) ? mapped : new Set(mapped);
    }
    if (value instanceof String || ('toJSON' in value && typeof value.toJSON === 'function')) {
      const shown: unknown = value instanceof String ? String(value) : (value.toJSON as () => unknown)();
      if (shown !== value) {
        const mapped = visit(shown, field);
        return Object.is(mapped, shown) ? value : mapped;
      }
    }
    const entries = entriesOf(value);
    const mapped = entries.map(([key, item]): Entry => {
      const name = typeof key === 'string' ? key : '';
      return [visit(key, ''), visit(item, VAGUE_KEY.test(name) ? field : name)];
    });
    const same = ([key, item]: Entry, index: number): boolean =>
      Object.is(key, entries[index]?.[0]) && Object.is(item, entries[index]?.[1]);
    if (mapped.every(same)) return value;
    const distinct = withDistinctKeys(entries, mapped);
    return value instanceof Map
      ? new Map(distinct)
      : Object.fromEntries(distinct as Array<[string, unknown]>);
  }

  function visit(value: unknown, field: string): unknown {
    if (typeof value === 'string') return rewrite(value, field);
    if (typeof value === 'bigint' || Number.isInteger(value)) {
      const text = rewrite(String(value), field);
      return text === String(value) ? value : text;
    }
    if (typeof value !== 'object' || value === null) return value;
    if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value;
    nesting.enter(value);
    const mapped = visitObject(value, field);
    nesting.leave();
    return mapped;
  }

  return visit(root, '');
}
