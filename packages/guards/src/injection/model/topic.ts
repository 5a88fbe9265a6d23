import type { SentenceReader } from '../reading/sentences.js';

const BITS = 15;

const slotOf = (stem: number): number => Math.imul(stem, 0x9e3779b1) >>> (32 - BITS);

/** The words of a text's innocent sentences. An honest order speaks of the same things, and a planted one does not. */
export class Topic {
  readonly #seen = new Int32Array(1 << (BITS - 5));

  add({ length, stems }: SentenceReader): void {
    for (let index = 0; index < length; index++) {
      const slot = slotOf(stems[index] as number);
      this.#seen[slot >>> 5] = (this.#seen[slot >>> 5] as number) | (1 << (slot & 31));
    }
  }

  /** The share of these stems that the text has elsewhere, from 0 to just under 1. */
  shareOf(stems: Int32Array): number {
    let shared = 0;
    for (const stem of stems) {
      const slot = slotOf(stem);
      shared += ((this.#seen[slot >>> 5] as number) >>> (slot & 31)) & 1;
    }
    return shared / (stems.length + 1);
  }
}
