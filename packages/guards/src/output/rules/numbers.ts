import { type Reading, type Rule, textBefore } from '../engine/rule.js';
import { GROUPED_FORMATS, type NumberFormat, PREFIXED_FORMATS, UNBROKEN_FORMATS } from './number-formats.js';
import { type Fit, Surroundings } from './number-labels.js';

const DIGITS = '0-9\\u0660-\\u0669\\u06f0-\\u06f9\\u0966-\\u096f\\uff10-\\uff19';
const SPACES = '\\u00a0\\u2007\\u2009\\u202f\\u3000\\u200b-\\u200d\\u2060';
const DASHES = '\\u2010-\\u2015\\u2212\\uff0d\\u00ad';

const NEXT_DIGIT = `[ ()./${SPACES}${DASHES}-]{0,3}[${DIGITS}]`;

/** An escape such as `\n`, Markdown's underscore and a label glued to its number are no part of a word. */
const AFTER_NO_WORD = '(?<=\\\\[nrt]|\\b__?|\\b(?:SSN|ssn|[Tt]el|TEL|[Ff]ax|FAX)_?)';
/** Not the tail of a word, a decimal or an id such as `INV-2024-555-123-4567`, nor an amount of money. */
const AT_NUMBER_START = `(?:(?<![\\w${DIGITS}$€£¥]|\\d\\.|\\d[A-Za-z]{0,4}-)|${AFTER_NO_WORD}|(?=[(+])(?<!\\d))`;
/** The third or a later one in a row of small numbers. */
const DEEP_IN_SERIES = '(?<=\\d \\d{1,4} )\\d{1,3} \\d';
const DATE =
  '(?:(?:19|20)\\d\\d[ ./-][01]?\\d[ ./-][0-3]?\\d|[0-3]?\\d[ ./-][0-3]?\\d[ ./-](?:19|20)\\d\\d|' +
  '[0-3]\\d[./-][0-3]\\d[./-]\\d\\d(?= ))(?!\\d|[./-]\\d)';

/** Seven digits or more, then the few words that may hold an extension or a label. */
const NUMBER = new RegExp(
  `${AT_NUMBER_START}(?!${DEEP_IN_SERIES}|${DATE})(?:\\(?\\+ ?\\(?|\\()?[${DIGITS}](?:${NEXT_DIGIT}){6,25}` +
    '\\w{0,12}(?:[^\\w\\n]{1,3}\\w{1,12}){0,4}',
  'y',
);

const NOT_PLAIN = new RegExp(`(?![0-9])([${DIGITS}])|([${SPACES}])|[${DASHES}]`, 'g');

/** Spells digits, spaces and dashes in ASCII, one character for one, so that offsets hold. */
function plain(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text;
  return text.replace(NOT_PLAIN, (_, digit?: string, space?: string) => {
    if (!digit) return space ? ' ' : '-';
    const code = digit.charCodeAt(0);
    return String(code >= 0x966 && code <= 0x96f ? code - 0x966 : code % 16);
  });
}

function digitsOf(written: string): string {
  let digits = '';
  let from = 0;
  for (let at = 0; at < written.length; at++) {
    const code = written.charCodeAt(at);
    if (code >= 48 && code <= 57) continue;
    digits += written.slice(from, at);
    from = at + 1;
  }
  return digits + written.slice(from);
}

function formatsFor(text: string): readonly NumberFormat[] {
  if (text[0] === '+' || text[0] === '(') return PREFIXED_FORMATS;
  return /^(?:\d{9}|\d{7,8}(?![\d .-]\d))/.test(text) ? UNBROKEN_FORMATS : GROUPED_FORMATS;
}

interface Candidate {
  type: NumberFormat['type'];
  length: number;
  fit: Fit;
}

function readNumber(match: RegExpExecArray): Reading | undefined {
  const text = plain(match[0]);
  const start = match.index;
  // In "17 415 555 0132" the groups may as well be four numbers.
  const inSeries =
    /^\d+ \d/.test(text) && /(?:^|[^\w.:/-])(?:\d{2,4}|\d[a-f]|[a-f]\d) $/.test(textBefore(match, 6));
  const candidates: Candidate[] = [];
  for (const { type, shape, digits: range, rate } of formatsFor(text)) {
    const shaped = shape.exec(text);
    if (!shaped) continue;
    const written = shaped[1] as string;
    const digits = digitsOf(written);
    const fit = digits.length >= range[0] && digits.length <= range[1] ? rate(digits, written) : undefined;
    const { length } = shaped[0];
    if (fit === 'certain') {
      if (!inSeries || type === 'credit_card') return { type, start, end: start + length };
      candidates.push({ type, length, fit: 'good' });
    } else if (
      fit &&
      !inSeries &&
      (candidates.at(-1)?.length !== length || candidates.at(-1)?.type !== type)
    ) {
      candidates.push({ type, length, fit });
    }
  }
  if (candidates.length === 0) return undefined;
  const around = new Surroundings(match.input, start);
  const named = candidates.find(({ type, length, fit }) => around.names(type, fit, text.slice(length)));
  return named && { type: named.type, start, end: start + named.length };
}

/** Cards, social security numbers and phones: one rule, since the same digits can be only one of them. */
export const NUMBER_RULE: Rule = {
  category: 'pii',
  type: 'phone',
  cues: ['0', '+0', '+ 0', '+(0', '(0', '(+0'],
  notAfter: '0abcdef',
  pattern: NUMBER,
  read: readNumber,
};

/** A toll-free number spelled with the letters of a keypad, such as 1-800-FLOWERS. */
export const KEYPAD_RULE: Rule = {
  category: 'pii',
  type: 'phone',
  cues: ['0-000-'],
  pattern: /(?<![\w-])1-8(?:00|33|44|55|66|77|88)-(?!\d{3}-?\d{4})[A-Z\d](?:-?[A-Z\d]){6,9}(?![\w-])/y,
};
