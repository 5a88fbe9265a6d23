import type { Token } from '../text/tokens.js';
import { words } from '../text/words.js';

/** PostgreSQL's keywords that a value may follow. */
const BEFORE_VALUE = words(`
  all and asymmetric between both case default distinct else for from having ilike in leading like limit not offset
  on or placing returning select similar symmetric then to trailing variadic when where
`);

/** The same, but where a value is due, such a word is a column: compare `value ? k` with `'k' VALUE ?`. */
const BEFORE_VALUE_OR_COLUMN = words(`
  by content document escape first groups next passing range ref rows value version zone
`);

/** No operand starts so, which shows the keyword in `(ROWS ? PRECEDING)` and `XMLPARSE(DOCUMENT ?)`. */
const AFTER_VALUE = words(') , :: as preceding preserve strip');

const textAt = (tokens: readonly Token[], index: number): string => tokens[index]?.text.toLowerCase() ?? '';

/** Follows a PostgreSQL query token by token. Where no value is due, `?` is jsonb's operator and `:` parts a slice. */
export class ValuePlaces {
  valueIsDue = false;
  readonly #tokens: readonly Token[];
  /** For each open parenthesis, whether a value follows its end, as it does after `DISTINCT ON (…)`. */
  readonly #open: boolean[] = [];

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  /** Moves past a token, or past the placeholder that starts with it. */
  pass(index: number, isPlaceholder: boolean): void {
    const { kind, text } = this.#tokens[index] as Token;
    if (isPlaceholder) this.valueIsDue = false;
    else if (kind === 'symbol') this.valueIsDue = this.#afterSymbol(text, index);
    else this.valueIsDue = kind === 'word' && this.#afterWord(text.toLowerCase(), index);
  }

  #afterSymbol(symbol: string, index: number): boolean {
    if (symbol === ')') return this.#open.pop() ?? false;
    if (symbol === '(') {
      const before = textAt(this.#tokens, index - 1);
      this.#open.push(
        before === 'operator' || (before === 'on' && textAt(this.#tokens, index - 2) === 'distinct'),
      );
    }
    return symbol !== ']' && !this.#endsNumber(index);
  }

  /** The point of `1.` */
  #endsNumber(index: number): boolean {
    return textAt(this.#tokens, index) === '.' && /^\d/.test(textAt(this.#tokens, index - 1));
  }

  #afterWord(word: string, index: number): boolean {
    const tokens = this.#tokens;
    if (textAt(tokens, index - 1) === '.' && !this.#endsNumber(index - 1)) return false;
    if (!BEFORE_VALUE_OR_COLUMN.has(word)) return BEFORE_VALUE.has(word);
    const afterPlaceholder = index + (textAt(tokens, index + 1) === ':' ? 3 : 2);
    return !this.valueIsDue || AFTER_VALUE.has(textAt(tokens, afterPlaceholder));
  }
}
