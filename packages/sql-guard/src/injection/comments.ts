import { unsafePattern } from '../check/refusal.js';
import type { Dialect } from '../policy/options.js';
import { type Token, tokenize } from '../text/tokens.js';

/** The template's closing quote comes first, after at most some filler: `--'`, `-- -'`, `--%'`. */
const OPENS_WITH_QUOTE = /^[\s\-+#%]*['"](?![\p{L}\p{N}])/u;
/** The rest of the template follows the quote: `' AND password = '`. */
const RESUMES_CONDITION = /^[^']*'[\s)]*(?:and|or)\s+[\w."]+\s*(?:[=<>!]|like\b)/i;
const APOSTROPHE = /(?<=\p{L})'(?=\p{L})/gu;

const hasOddCount = (text: string, quote: string): boolean => text.split(quote).length % 2 === 0;

function cutsOffQuote(comment: Token, previous: Token | undefined, isLast: boolean): boolean {
  const body = comment.text.slice(2).replace(APOSTROPHE, '');
  const afterString = previous?.kind === 'string';
  if (afterString && isLast && /^[\s-]*$/.test(body)) return true;
  if (RESUMES_CONDITION.test(body)) return true;
  if (!hasOddCount(body, "'") && !hasOddCount(body, '"')) return false;
  const touchesString = afterString && previous.start + previous.text.length === comment.start;
  return touchesString || OPENS_WITH_QUOTE.test(body);
}

/** Refuses a comment that swallows the rest of a template, as in `name = 'admin'--' AND password = '…'`. */
export function checkComments(sql: string, dialect: Dialect): void {
  if (!sql.includes('--') && !sql.includes('/*')) return;
  const tokens = tokenize(sql, dialect);
  tokens.forEach((token, index) => {
    if (token.kind === 'comment' && cutsOffQuote(token, tokens[index - 1], index === tokens.length - 1)) {
      throw unsafePattern('a comment that cuts off a quote');
    }
  });
}
