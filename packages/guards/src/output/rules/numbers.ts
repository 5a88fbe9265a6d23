import { type Reading, type Rule, textBefore } from '../engine/rule.js';
import { type NumberFormat, SELF_EVIDENT, startsWithDate, WHEN_NAMED } from './number-formats.js';
import { LABEL_REACH, labelAfter, labelsBefore } from './number-labels.js';

const DIGITS = '0-9\\u0660-\\u0669\\u06f0-\\u06f9\\u0966-\\u096f\\uff10-\\uff19';
const SPACES = '\\u00a0\\u2007\\u2009\\u202f\\u3000\\u200b-\\u200d\\u2060';
const DASHES = '\\u2010-\\u2015\\u2212\\uff0d\\u00ad';

const NEXT_DIGIT = `[ ()./${SPACES}${DASHES}-]{0,3}[${DIGITS}]`;

/** Not the tail of a word, a decimal or a longer number. An escape such as `\n` is no word. */
const AT_NUMBER_START = `(?:(?<![\\w${DIGITS}]|\\d\\.)|(?<=\\\\[nrt])|(?=[(+])(?<!\\d))`;

/** Seven digits or more, then the few words that may hold an extension or a label. */
const NUMBER = new RegExp(
  `${AT_NUMBER_START}(?:\\(?\\+ ?\\(?|\\()?[${DIGITS}](?:${NEXT_DIGIT}){6,24}` +
    `(?!${NEXT_DIGIT})\\w{0,12}(?:[^\\w\\n]{1,3}\\w{1,12}){0,3}|` +
    `${AT_NUMBER_START}(?:\\(?\\+ ?\\(?|\\()?[${DIGITS}](?:${NEXT_DIGIT}){25}`,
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

/** The length of the number at the start of `text`, if it has this format. */
function fit({ type, shape, digits: [least, most], check }: NumberFormat, text: string): number | undefined {
  const match = shape.exec(text);
  if (!match) return undefined;
  const written = type === 'phone' ? (match[1] as string) : match[0];
  const digits = written.replace(/\D/g, '');
  if (digits.length < least || digits.length > most || check?.(digits, written) === false) return undefined;
  return match[0].length;
}

/** A part of an id, as in `INV-2024-555-123-4567`, or an amount of money. */
const PART_OF_SOMETHING = /(?:\d[A-Za-z]{0,4}-|[$€£¥])$/;

function readNumber(match: RegExpExecArray): Reading | undefined {
  const text = plain(match[0]);
  if (startsWithDate(text)) return undefined;
  const before = textBefore(match, LABEL_REACH);
  if (PART_OF_SOMETHING.test(before.slice(-6))) return undefined;
  const start = match.index;
  const inSeries = /(?:^|[^\w.:/-])\d{2,4} $/.test(before.slice(-6)) && /^\d+ /.test(text);

  let label: string | undefined | null = null;
  const labelled = (type: string, length: number): boolean => {
    if (label === null) label = labelsBefore(before).at(-1);
    return label === type || labelAfter(text.slice(length)) === type;
  };

  for (const format of SELF_EVIDENT) {
    const length = fit(format, text);
    if (length === undefined || (inSeries && format.type !== 'credit_card')) continue;
    return { type: format.type, start, end: start + length };
  }
  if (inSeries) return undefined;
  for (const format of WHEN_NAMED) {
    const length = fit(format, text);
    if (length !== undefined && labelled(format.type, length)) {
      return { type: format.type, start, end: start + length };
    }
  }
  return undefined;
}

/** Cards, social security numbers and phones: one rule, since the same digits can be only one of them. */
export const NUMBER_RULE: Rule = {
  category: 'pii',
  type: 'phone',
  cues: ['0', '+0', '+ 0', '+(0', '(0', '(+0'],
  pattern: NUMBER,
  read: readNumber,
};
