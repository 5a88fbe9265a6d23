import { isPlainObject } from '../lib/plain-object.js';

const NODE_WEIGHT = 40;
const DEEPEST = 32;
/** Stands for what cannot be copied, such as bytes. It equals nothing. */
const UNCOPIED = Symbol();

/** Keys and values in turn, which is quicker to compare with than an object. */
class Fields extends Array<unknown> {}

function matches(value: unknown, copy: unknown): boolean {
  if (!Array.isArray(copy)) return value === copy;
  if (!(copy instanceof Fields)) {
    return (
      Array.isArray(value) &&
      value.length === copy.length &&
      copy.every((item, at) => matches(value[at], item))
    );
  }
  if (!isPlainObject(value)) return false;
  let at = 0;
  for (const key in value) if (key !== copy[at++] || !matches(value[key], copy[at++])) return false;
  return at === copy.length;
}

/**
 * The messages of the last prompt that was accepted. An agent sends its whole history at every step, and comparing
 * a message costs far less than reading it. They are copies, since the caller may change its own.
 */
export class LastPrompt {
  /** Roughly the bytes that it holds. */
  weight = 0;
  readonly #messages: Array<{ copy: unknown; weight: number }> = [];

  holds(message: unknown, index: number): boolean {
    return index < this.#messages.length && matches(message, this.#messages[index]?.copy);
  }

  /** Copies a message now. Calling what it returns keeps the copy. */
  stage(message: unknown, index: number): () => void {
    let weight = 0;
    const copyOf = (value: unknown, depth: number): unknown => {
      weight += NODE_WEIGHT + (typeof value === 'string' ? 2 * value.length : 0);
      if (typeof value !== 'object' || value === null) return value;
      if (depth > DEEPEST) return UNCOPIED;
      if (Array.isArray(value)) return Array.from(value, (item) => copyOf(item, depth + 1));
      if (!isPlainObject(value)) return UNCOPIED;
      const fields = new Fields();
      for (const key in value) fields.push(key, copyOf(value[key], depth + 1));
      return fields;
    };
    const copy = copyOf(message, 0);
    return () => {
      this.weight += weight - (this.#messages[index]?.weight ?? 0);
      this.#messages[index] = { copy, weight };
    };
  }
}
