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

  /** Moves past a token that is no part of a placeholder. */
  pass(index: number): void {
    const { kind, text } = this.#tokens[index] as Token;
    if (kind === 'symbol') this.valueIsDue = this.#afterSymbol(text, index);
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
    return symbol !== ']';
  }

  #afterWord(word: string, index: number): boolean {
    const tokens = this.#tokens;
    if (textAt(tokens, index - 1) === '.' && !/^\d/.test(textAt(tokens, index - 2))) return false;
    if (!BEFORE_VALUE_OR_COLUMN.has(word)) return BEFORE_VALUE.has(word);
    const afterPlaceholder = index + (textAt(tokens, index + 1) === ':' ? 3 : 2);
    return !this.valueIsDue || AFTER_VALUE.has(textAt(tokens, afterPlaceholder));
  }
}
