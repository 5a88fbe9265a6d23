import { passesLuhn } from './checksums.js';
import type { Fit } from './number-labels.js';

export interface NumberFormat {
  type: 'credit_card' | 'ssn' | 'phone';
  /**
   * Matched at the start of a number whose digits, spaces and dashes were made plain ASCII. The first group is
   * the number without its extension.
   */
  shape: RegExp;
  /** The fewest and the most digits. */
  digits: readonly [number, number];
  /** `certain` needs no word to name it, and `undefined` is no number of this type. */
  rate(digits: string, written: string): Fit | 'certain' | undefined;
}

/** No digit or letter follows, at once or after the kind of mark that joins the parts of an id or a decimal. */
const ENDS = '(?!_*[\\dA-Za-z]|[.:-]\\d|-[\\dA-Fa-f]{4})';
/** Nor does another group of digits. */
const ENDS_ALONE = `${ENDS}(?! \\d{2,}(?![\\d/:.-]| [a-z]))`;
const EXTENSION = '(?:,? ?(?:[xX]|[eE]xt(?:ension|\\.)?) ?\\d{1,6})?';

type Rate = NumberFormat['rate'];

const certain: Rate = () => 'certain';

/** Issuer ranges, each with the lengths that it uses. No Unix time of this era, in any unit, falls into one. */
const ISSUERS = new RegExp(
  `^(?:${[
    '4\\d{12}(?:\\d{3}){0,2}', // Visa
    '(?:5\\d|2[2-7])\\d{14}', // Mastercard, Mir
    '3[47]\\d{13}', // American Express
    '3(?:0[0-59]|[689]\\d)\\d{11}(?:\\d{2})?', // Diners Club
    '35\\d{14,17}|(?:2131|1800)\\d{11}', // JCB
    '6\\d{15}|(?:6011|62\\d\\d|64[4-9]\\d|65\\d\\d)\\d{13,15}|8[12]\\d{14}|9792\\d{12}', // Discover, UnionPay, RuPay, Troy
    '(?:50(?:18|20|38)|5893|6304|6390|6759|676[1-3]|0604)\\d{8,15}', // Maestro
  ].join('|')})$`,
);

/** Seconds, milliseconds, microseconds or nanoseconds from 2001 to 2033, or a date with or without its time. */
const TIMESTAMP = /^(?:1\d{9}(?:\d{3}){0,3}|(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d(?:\d{4}|\d{6})?)$/;

const rateCard: Rate = (digits, written) => {
  if (ISSUERS.test(digits)) return passesLuhn(digits) ? 'certain' : 'good';
  if (digits === written) return TIMESTAMP.test(digits) ? 'poor' : 'loose';
  return digits.length === 16 && written.length === 19 ? 'good' : 'loose';
};

const NOT_A_PHONE = /^(?:\+?\d+\.\d+|\d{1,3}(?:\.\d{1,3}){3}|(?:19|20)\d\d ?- ?(?:19|20)\d\d|\d{5}-\d{4})$/;
const ROUND_AMOUNT = /^[1-9](?:\d*|\d{0,2}(?:[ .]\d{3})*[ .])000$/;
const NORTH_AMERICAN = /^1?[2-9]\d\d[2-9]\d{6}$/;

const ratePhone: Rate = (digits, written) => {
  if (NOT_A_PHONE.test(written) || TIMESTAMP.test(written)) return 'poor';
  if (NORTH_AMERICAN.test(digits)) return 'good';
  return ROUND_AMOUNT.test(written) ? 'poor' : 'loose';
};

/** Country code 1 has one length. A sum such as `+ 1000000000` or `+1234.5678` has no country code. */
const rateInternational: Rate = (digits, written) => {
  if (/^\(?\+ ?\(?1\b/.test(written) && digits.length > 11) return undefined;
  if (/^\+ ?\d+\.\d+$/.test(written)) return /^\+\d{1,3}\.\d{9,10}$/.test(written) ? 'certain' : 'poor';
  if (/^\+ \d+$|^\+\d{1,9}$|^\+ ?\d{1,3}(?:[ .]000)+$/.test(written)) return 'loose';
  return 'certain';
};

/** A hex dump, an employer's tax number, binary digits, and a month with its year. */
const ALSO_STARTS_WITH_ZERO = /^\d\d(?:(?: \d\d){5}|-\d{7})$|^[01 ]+$|^\d\d[./-](?:19|20)\d\d\D\d\d\D/;

const rateNational: Rate = (_, written) =>
  NOT_A_PHONE.test(written) || ALSO_STARTS_WITH_ZERO.test(written) ? undefined : 'certain';

/** Three round numbers, such as `256 512 1024`, are more likely sizes. */
const rateSpaced: Rate = (_, written) => {
  const groups = written.split(' ').map(Number);
  return [10, 16].some((unit) => groups.every((group) => group % unit === 0)) ? 'good' : 'certain';
};

const card = (source: string, rate = rateCard): NumberFormat => ({
  type: 'credit_card',
  shape: new RegExp(`^(${source})${ENDS}`),
  digits: [12, 19],
  rate,
});

const ssn = (source: string, rate: Rate, end = ENDS): NumberFormat => ({
  type: 'ssn',
  shape: new RegExp(`^(${source})${end}`),
  digits: [9, 9],
  rate,
});

const phone = (source: string, digits: [number, number], rate = certain, end = ENDS): NumberFormat => ({
  type: 'phone',
  shape: new RegExp(`^(${source})${EXTENSION}${end}`),
  digits,
  rate,
});

/** For digits with nothing between them. */
export const UNBROKEN_FORMATS: readonly NumberFormat[] = [
  card('\\d{12,19}'),
  ssn('\\d{9}', (digits) => (/^(?!000|666)\d{3}(?!00)\d\d(?!0000)/.test(digits) ? 'good' : 'loose')),
  phone('\\d{7,15}', [7, 15], ratePhone),
];

/** Taking fewer groups each time keeps a number that follows from hiding the phone. */
const namedPhones = [6, 2, 0].map((groups) =>
  phone(
    `\\+?(?:(?:\\d{1,4}[ -]?)?\\(\\d{1,5}\\)[ .-]?)?\\d{1,15}(?:[ ./-]\\d{1,10}){0,${groups}}`,
    [7, 15],
    ratePhone,
  ),
);

const NORTH_AMERICAN_GROUPS =
  '\\(\\d{3}\\) ?[.-]? ?\\d{3}[ .-]?\\d{4}|\\d{3}[ ./-]\\d{3}[.-]\\d{4}|\\d{3} - \\d{3} - \\d{4}';

/** For a number that starts with a plus sign or a bracket. */
export const PREFIXED_FORMATS: readonly NumberFormat[] = [
  phone(`(?:\\+1[ .-]?)?(?:${NORTH_AMERICAN_GROUPS})`, [10, 11]),
  // E.164
  ...[6, 4, 3, 2, 1, 0].map((groups) =>
    phone(
      `(?:\\(\\+[1-9]\\d{0,3}\\)\\d{0,12}|\\+ ?\\(?[1-9]\\d{0,14}\\)?)(?:[ .-]?\\(\\d{1,5}\\) ?\\d{0,10})?(?:(?:[ ./-]| - )\\d{1,12}){0,${groups}}`,
      [8, 15],
      rateInternational,
    ),
  ),
  // An area code in brackets, but no year or issue of a journal.
  phone('\\((?:0\\d{1,4}|\\d{2,3})\\)[ .-]?\\d{2,8}(?:[ .-]\\d{2,5}){0,3}', [8, 12]),
  ...namedPhones,
];

/** For digits in groups. */
export const GROUPED_FORMATS: readonly NumberFormat[] = [
  card('\\d{4}( ?[ .-] ?)\\d{4}\\2\\d{4}\\2\\d{4}\\2\\d{3}'),
  card('\\d{4}( ?[ .-] ?)\\d{4}\\2\\d{4}\\2\\d{1,4}|\\d{4}[ -]\\d{4}[ -]\\d{4}[ -]\\d{4}'),
  card('\\d{4}([ .-])(?:\\d{6}\\2\\d{4,5}|\\d{3}\\2\\d{3}\\2\\d{3})'),
  // The administration issues no group of zeros and no area 666. Areas from 900 on are taxpayer numbers.
  ssn('(?!000|666)\\d{3}-(?!00)\\d\\d-(?!0000)\\d{4}', certain),
  ssn('(?!000|666)\\d{3} (?!00)\\d\\d (?!0000)\\d{4}', certain, ENDS_ALONE),
  // North American Numbering Plan.
  phone(`(?:(?:00)?1[ .-]?)?(?:${NORTH_AMERICAN_GROUPS})`, [10, 13]),
  phone('(?:1 )?[2-9]\\d\\d[ -]\\d{3} \\d{4}', [10, 11], rateSpaced, ENDS_ALONE),
  // The international prefixes 00 and 011.
  phone(
    '(?:00|011) ?[1-9]\\d{0,2}[ .-](?:\\(\\d{1,4}\\) ?)?\\d{1,10}(?:[ .-]\\d{2,8}){0,4}',
    [11, 17],
    rateNational,
  ),
  // A trunk prefix 0, as in most of Europe, Asia, Africa and Oceania.
  phone('0[1-9]\\d{0,3}(?:[ ./-]| [/-] )\\d{2,8}(?:[ .-]\\d{2,6}){0,3}', [9, 12], rateNational, ENDS_ALONE),
  // Other plans whose grouping no amount shares: China, India, Brazil, Russia, Spain.
  phone(
    '1[3-9]\\d([ -])\\d{4}\\2\\d{4}|[6-9]\\d{4}[ -]\\d{5}|[1-9]\\d 9?\\d{4}-\\d{4}|' +
      '(?:8 ?\\(\\d{3}\\) ?|(?:8[ -])?[3-9]\\d\\d[ -])\\d{3}([ -])\\d\\d\\3\\d\\d|[6-9]\\d\\d \\d\\d \\d\\d \\d\\d',
    [9, 11],
    certain,
    ENDS_ALONE,
  ),
  card('\\d{3,8}(?:[ -]\\d{2,8}){1,5}', () => 'loose'),
  ssn('\\d{3} ?[ .-] ?\\d\\d ?[ .-] ?\\d{4}', () => 'good'),
  ssn('\\d{3}[ -]\\d{3}[ -]\\d{3}|\\d{3}[ -]\\d{6}|\\d{5}[ -]\\d{4}', () => 'loose'),
  ...namedPhones,
];
