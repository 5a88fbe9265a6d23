/*
 * JavaScript cannot say whether a match ran into the end of its input, which is what a stream needs to know.
 * So each pattern gets a twin in which every element may also match the end, and which must finish there.
 * Where the twin does not match, no further text can change what the pattern does at that position.
 */

const QUANTIFIER = /(?:[*+?]|\{(\d+)(?:,\d*)?\})\??/y;
const GROUP_OPENING = /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?/y;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|0[0-7]{0,2}|[\s\S])/y;
const UNICODE_ATOM =
  /\\[pPu]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|[\ud800-\udbff][\udc00-\udfff]/y;
const BACKREFERENCE = /\\(?:[1-9]\d*|k<[^>]+>)/y;

interface Piece {
  /** The piece as it was written, without capturing groups. Absent when it depends on one. */
  plain: string | undefined;
  twin: string;
}

class TwinWriter {
  readonly #source: string;
  readonly #flags: string;
  #at = 0;

  constructor({ source, flags }: RegExp) {
    this.#source = source;
    this.#flags = flags;
  }

  alternatives(): Piece {
    let plain: string | undefined = '';
    let twin = '';
    while (this.#at < this.#source.length && this.#source[this.#at] !== ')') {
      const piece = this.#piece();
      plain = plain === undefined || piece.plain === undefined ? undefined : plain + piece.plain;
      twin += piece.twin;
    }
    return { plain, twin };
  }

  #take(token: RegExp): string | undefined {
    token.lastIndex = this.#at;
    const text = token.exec(this.#source)?.[0];
    this.#at += text?.length ?? 0;
    return text;
  }

  #piece(): Piece {
    if (this.#take(/\|/y)) return { plain: '|', twin: '|' };
    const opening = this.#take(GROUP_OPENING);
    if (opening) return this.#group(opening);
    const assertion = this.#take(/[$^]|\\[bB]/y);
    if (assertion) return { plain: assertion, twin: `(?:${assertion}|${END})` };
    if (this.#take(BACKREFERENCE)) {
      this.#take(QUANTIFIER);
      return { plain: undefined, twin: '[\\s\\S]*' };
    }
    const atom = this.#atom();
    const repeat = this.#take(QUANTIFIER) ?? '';
    const least = repeat.startsWith('{')
      ? Number.parseInt(repeat.slice(1), 10)
      : /^[*?]/.test(repeat)
        ? 0
        : 1;
    const plain = atom + repeat;
    if (least === 0) return { plain, twin: plain };
    return { plain, twin: `(?:${plain}|${least > 1 ? `${atom}{0,${least - 1}}` : ''}${END})` };
  }

  #atom(): string {
    const atom = (/[uv]/.test(this.#flags) && this.#take(UNICODE_ATOM)) || this.#take(ESCAPE);
    if (atom) return atom;
    const start = this.#at;
    let depth = 0;
    do {
      const character = this.#source[this.#at++];
      if (character === '\\') this.#at++;
      else if (character === '[' && (depth === 0 || this.#flags.includes('v'))) depth++;
      else if (character === ']' && depth > 0) depth--;
    } while (depth > 0);
    return this.#source.slice(start, this.#at);
  }

  #group(opening: string): Piece {
    const from = this.#at;
    const inner = this.alternatives();
    const looksAhead = /\(\?[=!]/.test(this.#source.slice(from, this.#at));
    this.#at++;
    const repeat = this.#take(QUANTIFIER) ?? '';
    const kept = /[=!:]$/.test(opening) ? opening : '(?:';
    const plain = inner.plain === undefined ? undefined : `${kept}${inner.plain})${repeat}`;
    if (kept.endsWith(':')) return { plain, twin: `${kept}${inner.twin})${repeat}` };
    // A lookahead inside a lookbehind can reach the end from anywhere.
    const behind = looksAhead ? '[\\s\\S]*' : END;
    const undecided = kept.includes('<') ? behind : `(?:${inner.twin})${END}`;
    return { plain, twin: `(?:${undecided}|${plain ?? ''})` };
  }
}

/** The end of the input, whatever the `m` flag says. */
const END = '(?![\\s\\S])';

const twins = new WeakMap<RegExp, RegExp>();

/**
 * The first position from `from` on at which more text could change what `pattern` does. For a sticky
 * pattern only `from` is tried. Returns the text's length when there is no such position before it.
 */
export function firstUnfinished(pattern: RegExp, text: string, from: number): number {
  let twin = twins.get(pattern);
  if (!twin) {
    twin = new RegExp(`(?:${new TwinWriter(pattern).alternatives().twin})${END}`, pattern.flags);
    twins.set(pattern, twin);
  }
  twin.lastIndex = from;
  return twin.exec(text)?.index ?? text.length;
}
