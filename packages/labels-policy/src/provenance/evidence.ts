import { hostOf, isLink, linkKey, linksVouchedBy } from './links.js';
import { mayContain } from './sketch.js';
import { ungrouped, ungroupedNumbersIn } from './spellings.js';
import { foldCase, standsIn, wordsOf } from './tokens.js';

export type EvidenceFact =
  /** Text in which any whole token vouches for itself. */
  | { kind: 'trusted'; from: 'user' | 'system' | 'result'; texts: string[] }
  /** The values of trusted fields. Each vouches only as a whole. */
  | { kind: 'fields'; values: string[] }
  /** The words of a call that the model made in a tainted context. */
  | { kind: 'supplied'; words: string[] }
  /** A sketch of an untrusted result's words. It only serves to say where a value came from. */
  | { kind: 'untrusted'; tool: string; sketch: string };

/** What stands behind a value. */
export type Standing = 'user' | 'system' | 'result' | 'field';

interface Source {
  /** The number of the fact that brought it. */
  at: number;
  from: Standing;
}

interface TextSource extends Source {
  text: string;
  folded: string;
}

const ENTRY_WEIGHT = 60;

function append<T>(index: Map<string, T[]>, key: string, item: T): void {
  const items = index.get(key);
  if (items) items.push(item);
  else index.set(key, [item]);
}

/** The shortest of the lists that an index has for these words. Whatever holds them all is in it. */
function candidates<T>(index: Map<string, T[]>, words: string[]): T[] {
  const lists = words.map((word) => index.get(word) ?? []);
  return lists.length === 0 ? [] : lists.reduce((best, list) => (list.length < best.length ? list : best));
}

const keyOf = (value: string, link = isLink(value)): string =>
  link ? linkKey(value) : foldCase(ungrouped(value));

/** Knows where the values in a conversation came from. Look-ups go by word, so they do not slow with length. */
export class Evidence {
  /** False once older facts have expired. */
  complete = true;
  weight = 0;
  readonly #spoken = new Map<string, TextSource[]>();
  readonly #returned = new Map<string, TextSource[]>();
  /** Links, grouped numbers and field values, by `keyOf`. */
  readonly #wholes = new Map<string, Source[]>();
  readonly #supplied = new Map<string, Array<{ at: number; words: Set<string> }>>();
  readonly #untrusted: Array<{ tool: string; sketch: string }> = [];

  add(fact: EvidenceFact, at: number): void {
    if (fact.kind === 'trusted') {
      // A line break ends a token, and no value that spans one is ever vouched for.
      const text = fact.texts.join('\n');
      const source = { at, from: fact.from, text, folded: foldCase(text) };
      this.#index(fact.from === 'result' ? this.#returned : this.#spoken, new Set(wordsOf(text)), source);
      const wholes = [...linksVouchedBy(text).map(linkKey), ...ungroupedNumbersIn(text).map(foldCase)];
      for (const key of wholes) this.#addWhole(key, { at, from: fact.from });
      this.weight += 4 * text.length;
    } else if (fact.kind === 'fields') {
      for (const value of fact.values) this.#addWhole(keyOf(value), { at, from: 'field' });
    } else if (fact.kind === 'supplied') {
      const words = new Set(fact.words);
      this.#index(this.#supplied, words, { at, words });
    } else {
      this.#untrusted.push(fact);
      this.weight += ENTRY_WEIGHT + fact.sketch.length;
    }
  }

  /** Whether the user wrote exactly this. Only facts before `upTo` count. */
  isUsersWord(value: string, upTo: number): boolean {
    return candidates(this.#spoken, wordsOf(value)).some(
      ({ at, from, text }) => at < upTo && from === 'user' && standsIn(text, value),
    );
  }

  /** The strongest source that vouches for a destination or a link. Only facts before `upTo` count. */
  standingOf(value: string, upTo: number): Standing | undefined {
    if (/[\r\n]/.test(value)) return undefined;
    const link = isLink(value);
    const key = keyOf(value, link);
    const words = wordsOf(key);
    const wholes = this.#wholes.get(key) ?? [];
    const find = (index: Map<string, TextSource[]>, before: number): Source | undefined =>
      link
        ? undefined
        : candidates(index, words).find(({ at, folded }) => at < before && standsIn(folded, key));

    const spoken =
      find(this.#spoken, upTo) ??
      wholes.find(({ at, from }) => at < upTo && (from === 'user' || from === 'system'));
    if (spoken || !this.complete) return spoken?.from;

    // Whatever a tool returned after the model supplied the value may be an echo of it.
    const before = Math.min(
      upTo,
      this.#firstSupplied(words),
      link ? this.#hostSupplied(hostOf(key)) : Infinity,
    );
    const earlier = wholes.filter(({ at }) => at < before);
    return (find(this.#returned, before) ?? earlier.find(({ from }) => from === 'result') ?? earlier[0])
      ?.from;
  }

  /** Where a value that nothing vouches for was met, in words that hold nothing untrusted. */
  originOf(value: string): string {
    const words = wordsOf(keyOf(value));
    const source = words.length > 0 && this.#untrusted.findLast(({ sketch }) => mayContain(sketch, words));
    if (source) return `it comes from the untrusted result of ${source.tool}`;
    if (Number.isFinite(this.#firstSupplied(words)))
      return 'the model supplied it after reading untrusted content';
    return 'no trusted source holds it, so the model made it up or pieced it together';
  }

  /** Words are compared in any order, so that a value split over several arguments is known too. */
  #firstSupplied(words: string[]): number {
    return (
      candidates(this.#supplied, words).find((call) => words.every((word) => call.words.has(word)))?.at ??
      Infinity
    );
  }

  /** A tool may build a link around a host that the model gave it. That matters unless the host was known before. */
  #hostSupplied(host: string): number {
    const words = wordsOf(host);
    const first = this.#firstSupplied(words);
    const texts = [...candidates(this.#spoken, words), ...candidates(this.#returned, words)];
    const holdsHost = (text: string): boolean =>
      text.split(/[^\p{L}\p{N}.:-]+/u).some((token) => token.replace(/[.:]+$/, '') === host);
    return first < Infinity && texts.some(({ at, folded }) => at < first && holdsHost(folded))
      ? Infinity
      : first;
  }

  #index<T>(index: Map<string, T[]>, words: Set<string>, item: T): void {
    for (const word of words) append(index, word, item);
    this.weight += ENTRY_WEIGHT * words.size;
  }

  /** Only the first source of each kind can ever decide. */
  #addWhole(key: string, source: Source): void {
    if (this.#wholes.get(key)?.some(({ from }) => from === source.from)) return;
    append(this.#wholes, key, source);
    this.weight += ENTRY_WEIGHT + 2 * key.length;
  }
}
