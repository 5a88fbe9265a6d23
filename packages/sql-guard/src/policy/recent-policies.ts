type Snapshot = ReadonlyMap<string, unknown>;

const KEPT = 8;

function sameValue(kept: unknown, given: unknown): boolean {
  if (!Array.isArray(kept) || !Array.isArray(given)) return kept === given;
  return kept.length === given.length && kept.every((item, index) => item === given[index]);
}

function matches(snapshot: Snapshot, options: Record<string, unknown>): boolean {
  let count = 0;
  for (const key in options) {
    if (!snapshot.has(key) || !sameValue(snapshot.get(key), options[key])) return false;
    count++;
  }
  return count === snapshot.size;
}

// Options behind a class's getters cannot be listed, so they cannot be compared.
const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/**
 * Remembers what the last few sets of options compiled to, since validating them costs a good part of a short
 * parse. Options are compared by content, so a caller who changes a list is never served the old policy.
 */
export class RecentPolicies<Compiled> {
  readonly #entries: { snapshot: Snapshot; compiled: Compiled }[] = [];

  find(options: unknown): Compiled | undefined {
    if (!isPlain(options)) return undefined;
    for (const { snapshot, compiled } of this.#entries) {
      if (matches(snapshot, options)) return compiled;
    }
    return undefined;
  }

  /** Compiles options that `find` did not know. `compile` must read them before it first waits. */
  async add(options: unknown, compile: () => Promise<Compiled>): Promise<Compiled> {
    if (!isPlain(options)) return compile();
    const snapshot: Snapshot = new Map(
      Object.entries(options).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]),
    );
    const compiled = await compile();
    if (this.#entries.unshift({ snapshot, compiled }) > KEPT) this.#entries.pop();
    return compiled;
  }
}
