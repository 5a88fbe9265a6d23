// `applyPatch` of the diff library takes the nearest of several matches, and its search has no bound.
import { LockgateError } from '@lockgate/core-types';
import { endingOf, splitLines, withoutEnding } from './line-endings.js';
import type { Hunk } from './parse-diff.js';

/** Bounds the search for misplaced hunks, which runs on the host's event loop. A step is a short comparison. */
const MAX_SEARCH_STEPS = 20_000_000;
const CHARACTERS_PER_STEP = 64;

// Whether a diff fits says something about the file, so this is an error with the file's label and no refusal.
const mismatch = (why: string): LockgateError =>
  new LockgateError('diff.mismatch', `The diff was not applied: ${why}.`);

/** Finds the one place for each hunk, in order. */
class Placer {
  readonly #texts: readonly string[];
  #stepsLeft = MAX_SEARCH_STEPS;
  /** How far the last hunk lay from where its header said. */
  #drift = 0;
  #from = 0;

  constructor(lines: readonly string[]) {
    this.#texts = lines.map(withoutEnding);
  }

  place({ start, lines, unterminated }: Hunk, name: string): number {
    const old = lines.filter(({ kind }) => kind !== '+').map(({ text }) => text);
    const last = this.#texts.length - old.length;
    const first = unterminated.before || unterminated.after ? Math.max(last, this.#from) : this.#from;

    let at = start + this.#drift;
    if (at < first || at > last || !this.#matches(old, at)) {
      const found: number[] = [];
      for (let next = first; next <= last && found.length < 2; next++) {
        if (this.#matches(old, next)) found.push(next);
      }
      if (found[0] === undefined) {
        throw mismatch(`the old lines of ${name} are not in the file, or not in this order. Read it again`);
      }
      if (found.length > 1) {
        throw mismatch(`${name} is not at its stated line, and fits more than one other. Add context lines`);
      }
      at = found[0];
    }
    this.#drift = at - start;
    this.#from = at + old.length;
    return at;
  }

  #matches(old: readonly string[], at: number): boolean {
    return old.every((text, offset) => {
      this.#stepsLeft -= 1 + text.length / CHARACTERS_PER_STEP;
      if (this.#stepsLeft < 0)
        throw mismatch('the search for its hunks took too long. Correct their line numbers');
      return text === this.#texts[at + offset];
    });
  }
}

/** Applies every hunk or none. Untouched lines keep their bytes, and a new line ends as its neighbour does. */
export function applyHunks(text: string, hunks: readonly Hunk[]): string {
  const lines = splitLines(text);
  const placer = new Placer(lines);
  const usual = endingOf(lines[0] ?? '') || '\n';
  let terminated = endingOf(lines.at(-1) ?? '\n') !== '';
  // Every line has an ending while the hunks go in, and the last gives it up afterwards.
  if (!terminated) lines.push(`${lines.pop()}${usual}`);

  const pieces: string[] = [];
  let next = 0;
  for (const [index, hunk] of hunks.entries()) {
    const at = placer.place(hunk, `hunk ${index + 1}`);
    while (next < at) pieces.push(lines[next++] ?? '');
    for (const { kind, text: added } of hunk.lines) {
      if (kind === '+') pieces.push(added + (endingOf(lines[next - 1] ?? '') || usual));
      else if (kind === ' ') pieces.push(lines[next++] ?? '');
      else next++;
    }
    const { before, after } = hunk.unterminated;
    if (before || after) terminated = !after;
  }

  const edited = pieces.concat(lines.slice(next));
  if (!terminated) edited.push(withoutEnding(edited.pop() ?? ''));
  const result = edited.join('');
  if (result === text) throw mismatch('it changes nothing. Line endings are changed with write_file');
  return result;
}
