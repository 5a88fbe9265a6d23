import { classify, HASH_SEED, hashStep, UNSPACED } from './characters.js';
import { foldText } from './fold.js';

/** What is known of a word. */
export interface Meaning {
  /** The number of the word list that the classifier knows it from, or 0. */
  readonly concept: number;
  /** The numbers of the rules that are worth running on a text that holds it. */
  readonly cues: readonly number[];
}

/** Stems are found by this many leading characters, so none is shorter. */
const SHORTEST_STEM = 2;
export const LONGEST_STEM = 15;

const SLOT_BITS = 15;
const SLOTS = 1 << SLOT_BITS;

const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
const stemKey = (hash: number): number => ~hash;

function hashOf(word: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < word.length; at++) hash = hashStep(hash, word.charCodeAt(at));
  return hash;
}

/** A word of a script without spaces has no known end, so it is a stem unless it is one character. */
function entriesOf(list: string): string[] {
  return (foldText(list).toLowerCase().match(/\S+/g) ?? []).map((word) =>
    word.length > 1 && classify(word.charCodeAt(0)) === UNSPACED && !word.endsWith('*') ? `${word}*` : word,
  );
}

/**
 * Finds words by their hashes, so that reading a text makes no strings. Each list holds words apart by spaces;
 * `ignor*` stands for every word that begins so. The longest entry wins, and inherits from shorter stems.
 */
export class Lexicon {
  readonly #keys = new Int32Array(SLOTS);
  readonly #values = new Uint16Array(SLOTS);
  /** By the slot of a word's first characters: bit n is set if a stem of n characters may begin so. */
  readonly #stemLengths = new Uint16Array(SLOTS);
  readonly #meanings: Array<Meaning | undefined> = [undefined];

  constructor(concepts: readonly string[], cues: readonly string[]) {
    const own = new Map<string, { concept: number; cues: number[] }>();
    const entry = (word: string) => own.get(word) ?? own.set(word, { concept: 0, cues: [] }).get(word);
    for (const [index, list] of concepts.entries()) {
      for (const word of entriesOf(list)) (entry(word) as { concept: number }).concept ||= index + 1;
    }
    for (const [index, list] of cues.entries()) {
      for (const word of entriesOf(list)) entry(word)?.cues.push(index);
    }
    for (const [word, meaning] of own) {
      for (let length = word.length; length >= 1; length--) {
        const stem = own.get(`${word.slice(0, length)}*`);
        if (!stem || stem === meaning) continue;
        meaning.concept ||= stem.concept;
        meaning.cues = [...new Set([...meaning.cues, ...stem.cues])];
      }
      this.#add(word, meaning);
    }
  }

  /** The meaning of a whole word. `prefixes[n]` is the hash of its first n characters. */
  word(hash: number, prefixes: Int32Array, length: number): Meaning | undefined {
    return this.#get(hash) ?? this.#stem(prefixes, length);
  }

  /** The meaning of what begins at a character of a script without spaces. */
  unspaced(prefixes: Int32Array, length: number): Meaning | undefined {
    return this.#stem(prefixes, length) ?? this.#get(prefixes[1] as number);
  }

  /** The meaning of the longest stem among the first `length` characters. */
  #stem(prefixes: Int32Array, length: number): Meaning | undefined {
    if (length < SHORTEST_STEM) return undefined;
    let lengths = this.#stemLengths[slotOf(prefixes[SHORTEST_STEM] as number)] as number;
    if (length >= 4) lengths |= (this.#stemLengths[slotOf(prefixes[4] as number)] as number) & ~0b1111;
    if (length < LONGEST_STEM) lengths &= (2 << length) - 1;
    while (lengths !== 0) {
      const longest = 31 - Math.clz32(lengths);
      const meaning = this.#get(stemKey(prefixes[longest] as number));
      if (meaning) return meaning;
      lengths ^= 1 << longest;
    }
    return undefined;
  }

  #get(key: number): Meaning | undefined {
    for (let slot = slotOf(key); this.#values[slot] !== 0; slot = (slot + 1) % SLOTS) {
      if (this.#keys[slot] === key) return this.#meanings[this.#values[slot] as number];
    }
    return undefined;
  }

  #add(entry: string, meaning: Meaning): void {
    const word = entry.replace(/\*$/, '');
    let key = hashOf(word);
    if (word !== entry) {
      if (word.length < SHORTEST_STEM || word.length > LONGEST_STEM) {
        throw new RangeError(`The stem ${entry} must have ${SHORTEST_STEM} to ${LONGEST_STEM} characters.`);
      }
      // Long stems are filed under four characters, so that few words have to try them.
      const head = slotOf(hashOf(word.slice(0, word.length >= 4 ? 4 : SHORTEST_STEM)));
      this.#stemLengths[head] = (this.#stemLengths[head] as number) | (1 << word.length);
      key = stemKey(key);
    }
    let slot = slotOf(key);
    while (this.#values[slot] !== 0) slot = (slot + 1) % SLOTS;
    this.#keys[slot] = key;
    this.#values[slot] = this.#meanings.push(meaning) - 1;
  }
}
