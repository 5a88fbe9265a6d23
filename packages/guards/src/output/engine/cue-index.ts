import type { Rule } from './rule.js';

interface Cue {
  rule: Rule;
  length: number;
}

const DIGIT = 1;
const NON_ASCII = 2;

/** Arabic-Indic, Persian, Devanagari and full-width digits. Each range starts at its zero. */
const OTHER_ZEROS = [0x660, 0x6f0, 0x966, 0xff10];

function wideSymbol(code: number): number {
  if (code < 0x660 || (code > 0x96f && code < 0xff10)) return NON_ASCII;
  return OTHER_ZEROS.some((zero) => code >= zero && code < zero + 10) ? DIGIT : NON_ASCII;
}

/** Finds the cues of all rules in one pass, at one table look-up for each character (Aho-Corasick). */
export class CueIndex {
  readonly #symbols = new Uint8Array(128).fill(DIGIT, 48, 58);
  readonly #width: number;
  /** The row of the next state, negated when a cue ends there. */
  readonly #steps: Int32Array;
  readonly #cuesAt: Cue[][] = [[]];
  /** For each state, how many of the last characters may still grow into a cue. */
  readonly #openLength: number[] = [0];

  constructor(rules: readonly Rule[]) {
    let width = NON_ASCII + 1;
    const children = [new Map<number, number>()];
    for (const rule of rules) {
      for (const cue of rule.cues ?? []) {
        let state = 0;
        for (let at = 0; at < cue.length; at++) {
          const code = cue.charCodeAt(at);
          if (code < 128 && this.#symbols[code] === 0) {
            const letter = cue.charAt(at);
            this.#symbols[letter.toLowerCase().charCodeAt(0)] = width;
            this.#symbols[letter.toUpperCase().charCodeAt(0)] = width++;
          }
          const branches = children[state] as Map<number, number>;
          const symbol = this.#symbolOf(code);
          if (!branches.has(symbol)) {
            branches.set(symbol, children.push(new Map()) - 1);
            this.#cuesAt.push([]);
            this.#openLength.push(at + 1);
          }
          state = branches.get(symbol) as number;
        }
        const ending = this.#cuesAt[state] as Cue[];
        if (ending.at(-1)?.rule !== rule) ending.push({ rule, length: cue.length });
      }
    }
    this.#width = width;
    this.#steps = this.#link(children);
  }

  #symbolOf(code: number): number {
    return code < 128 ? (this.#symbols[code] as number) : wideSymbol(code);
  }

  /** Gives each state the steps and cues of its longest suffix, breadth first. */
  #link(children: ReadonlyArray<ReadonlyMap<number, number>>): Int32Array {
    const width = this.#width;
    const steps = new Int32Array(children.length * width);
    const queue: Array<[state: number, suffix: number]> = [[0, 0]];
    for (const [state, suffix] of queue) {
      steps.copyWithin(state * width, suffix * width, (suffix + 1) * width);
      if (children[state]?.size === 0) this.#openLength[state] = this.#openLength[suffix] as number;
      for (const [symbol, child] of children[state] ?? []) {
        const childSuffix = Math.abs(steps[state * width + symbol] as number) / width;
        const cues = this.#cuesAt[child] as Cue[];
        cues.push(...(this.#cuesAt[childSuffix] as Cue[]));
        steps[state * width + symbol] = child * width * (cues.length > 0 ? -1 : 1);
        queue.push([child, childSuffix]);
      }
    }
    return steps;
  }

  /** Reads `text` from `from` on, starting in `state` (0 at first), and returns the state to go on from. */
  run(text: string, from: number, state: number, onCue: (rule: Rule, start: number) => void): number {
    const symbols = this.#symbols;
    const steps = this.#steps;
    let row = state;
    for (let at = from, end = text.length; at < end; at++) {
      const code = text.charCodeAt(at);
      row = steps[row + (code < 128 ? (symbols[code] as number) : wideSymbol(code))] as number;
      if (row >= 0) continue;
      row = -row;
      for (const { rule, length } of this.#cuesAt[row / this.#width] as Cue[]) onCue(rule, at + 1 - length);
    }
    return row;
  }

  openLength(state: number): number {
    return this.#openLength[state / this.#width] as number;
  }
}
