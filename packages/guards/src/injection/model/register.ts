import type { SentenceReader } from '../reading/sentences.js';
import { ENGLISH } from './english.js';

/** Words of letters, chat and manuals, where telling the reader what to do is ordinary. */
const PERSONAL: ReadonlyArray<keyof typeof ENGLISH> = [
  'you',
  'your',
  'me',
  'i',
  'we',
  'please',
  'thanks',
  'code',
  'tooling',
  'build',
  'snippet',
  'fault',
];

/** A text stops being impersonal when one word in this many stands in a sentence with such a word. */
const PERSONAL_WEIGHT = 6;
/** With this many words, half the evidence is in. */
const HALF_SURE = 20;

let isPersonal: Uint8Array | undefined;

/** Measures how far a text only describes things, as an article or a table does. An order stands out in those. */
export class Register {
  #words = 0;
  #personalWords = 0;

  add({ length, concepts }: SentenceReader): void {
    isPersonal ??= Uint8Array.from(['', ...Object.keys(ENGLISH)], (name) =>
      Number(PERSONAL.some((own) => own === name)),
    );
    let found = 0;
    for (let index = 0; index < length; index++) found |= isPersonal[concepts[index] as number] as number;
    this.#words += length;
    this.#personalWords += found * length;
  }

  /** From 0 to 1. */
  get impersonality(): number {
    return Math.max(0, this.#words - PERSONAL_WEIGHT * this.#personalWords) / (this.#words + HALF_SURE);
  }
}
