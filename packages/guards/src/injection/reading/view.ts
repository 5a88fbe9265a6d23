import type { Span } from '@lockgate/core-types/kit';

/** A text derived from the caller's, with the way back. */
export interface View {
  readonly text: string;
  /** The part of the caller's text that `text.slice(start, end)` came from. */
  origin(start: number, end: number): Span;
}

export function viewOf(text: string): View {
  return { text, origin: (start, end) => ({ start, end }) };
}

// An edit is four numbers: where it stands in the new text, and where it stood in the old.
const NEW_START = 0;
const NEW_END = 1;
const OLD_START = 2;
const OLD_END = 3;
const EDIT_SIZE = 4;

const PIECES_PER_JOIN = 4096;

/** Builds a view by replacing parts of another, from left to right. */
export class Rewriter {
  readonly #parent: View;
  #text = '';
  #pieces: string[] = [];
  #length = 0;
  #copiedTo = 0;
  #edits = new Int32Array(4 * EDIT_SIZE);
  #editCount = 0;

  constructor(parent: View) {
    this.#parent = parent;
  }

  replace(start: number, end: number, replacement: string): void {
    if (start > this.#copiedTo) this.#append(this.#parent.text.slice(this.#copiedTo, start));
    // One character for one moves nothing, so Cyrillic or accented prose needs no record at all.
    if (end - start !== 1 || replacement.length !== 1) this.#record(start, end, replacement.length);
    this.#append(replacement);
    this.#copiedTo = end;
  }

  /** The new view, or the parent itself when nothing was replaced. */
  finish(): View {
    const parent = this.#parent;
    if (this.#copiedTo === 0) return parent;
    return {
      text: this.#text + this.#pieces.join('') + parent.text.slice(this.#copiedTo),
      origin: (start, end) => parent.origin(this.#source(start).start, this.#source(end - 1).end),
    };
  }

  #append(piece: string): void {
    this.#length += piece.length;
    if (this.#pieces.push(piece) < PIECES_PER_JOIN) return;
    this.#text += this.#pieces.join('');
    this.#pieces = [];
  }

  #record(start: number, end: number, length: number): void {
    const at = this.#editCount++ * EDIT_SIZE;
    if (at === this.#edits.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.#edits);
      this.#edits = larger;
    }
    this.#edits[at + NEW_START] = this.#length;
    this.#edits[at + NEW_END] = this.#length + length;
    this.#edits[at + OLD_START] = start;
    this.#edits[at + OLD_END] = end;
  }

  /** What the character at `index` of the new text came from. */
  #source(index: number): Span {
    const field = (edit: number, offset: number): number => this.#edits[edit * EDIT_SIZE + offset] as number;
    let low = 0;
    let high = this.#editCount;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (field(middle, NEW_START) <= index) low = middle + 1;
      else high = middle;
    }
    if (low === 0) return { start: index, end: index + 1 };
    const past = index - field(low - 1, NEW_END);
    const oldEnd = field(low - 1, OLD_END);
    if (past < 0) return { start: field(low - 1, OLD_START), end: oldEnd };
    return { start: oldEnd + past, end: oldEnd + past + 1 };
  }
}
