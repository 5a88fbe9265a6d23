import { passesLuhn } from './checksums.js';

export interface NumberFormat {
  type: 'credit_card' | 'ssn' | 'phone';
  /** Matched at the start of a number whose digits, spaces and dashes were made plain ASCII. */
  shape: RegExp;
  /** The fewest and the most digits, without an extension. */
  digits: readonly [number, number];
  check?(digits: string, written: string): boolean;
}

/** No digit or letter follows, at once or after the kind of mark that joins the parts of an id or a decimal. */
const ENDS = '(?![\\dA-Za-z_]|[.:-]\\d|-[\\dA-Fa-f]{4})';
/** Nor does another group of digits. */
const ENDS_ALONE = `${ENDS}(?! \\d{2,}(?![\\d/:.-]))`;

const shape = (source: string, end = ENDS): RegExp => new RegExp(`^(?:${source})${end}`);
const phone = (source: string, end = ENDS): RegExp =>
  new RegExp(`^(${source})(?:,? ?(?:x|ext\\.?|extension) ?\\d{1,6})?${end}`, 'i');

/** Issuer ranges, each with the lengths that it uses. No Unix time, in any unit, falls into one. */
const ISSUERS = new RegExp(
  `^(?:${[
    '4\\d{12}(?:\\d{3}){0,2}', // Visa
    '(?:5\\d|2[2-7])\\d{14}', // Mastercard, Mir
    '3[47]\\d{13}', // American Express
    '3(?:0[0-59]|[689]\\d)\\d{11}(?:\\d{2})?', // Diners Club
    '35\\d{14,17}|(?:2131|1800)\\d{11}', // JCB
    '6\\d{15,18}|8[12]\\d{14}|9792\\d{12}', // Discover, UnionPay, RuPay, Troy
    '(?:50(?:18|20|38)|5893|6304|6390|6759|676[1-3]|0604)\\d{8,15}', // Maestro
  ].join('|')})$`,
);

const isCard = (digits: string): boolean => ISSUERS.test(digits) && passesLuhn(digits);

const CARD_SHAPES = [
  '\\d{12,19}',
  '\\d{4}( ?[ .-] ?)\\d{4}\\1\\d{4}\\1\\d{4}\\1\\d{3}',
  '\\d{4}( ?[ .-] ?)\\d{4}\\1\\d{4}\\1\\d{1,4}|\\d{4}[ -]\\d{4}[ -]\\d{4}[ -]\\d{4}',
  '\\d{4}([ .-])(?:\\d{6}\\1\\d{4,5}|\\d{3}\\1\\d{3}\\1\\d{3})',
];

const DATE =
  /^(?:(?:19|20)\d\d([ ./-])[01]?\d\1[0-3]?\d|[0-3]?\d([ ./-])[0-3]?\d\2(?:19|20)\d\d|[0-3]\d([./-])[0-3]\d\3\d\d(?= ))(?!\d|[./-]\d)/;
const NOT_A_PHONE = /^(?:\+?\d+\.\d+|\d{1,3}(?:\.\d{1,3}){3}|(?:19|20)\d\d ?- ?(?:19|20)\d\d|\d{5}-\d{4})$/;

export const startsWithDate = (written: string): boolean => DATE.test(written);
const mayBePhone = (_: string, written: string): boolean => !NOT_A_PHONE.test(written);

/** Shapes that count wherever they stand. The first that fits names the number. */
export const SELF_EVIDENT: readonly NumberFormat[] = [
  ...CARD_SHAPES.map(
    (source): NumberFormat => ({
      type: 'credit_card',
      shape: shape(source),
      digits: [12, 19],
      check: isCard,
    }),
  ),
  // The administration issues no group of zeros and no area 666. Areas from 900 on are taxpayer numbers.
  { type: 'ssn', shape: shape('(?!000|666)\\d{3}-(?!00)\\d\\d-(?!0000)\\d{4}'), digits: [9, 9] },
  { type: 'ssn', shape: shape('(?!000|666)\\d{3} (?!00)\\d\\d (?!0000)\\d{4}', ENDS_ALONE), digits: [9, 9] },
  // North American Numbering Plan.
  {
    type: 'phone',
    shape: phone(
      '(?:(?:\\+|00)?1[ .-]?)?(?:\\(\\d{3}\\) ?[.-]? ?\\d{3}[ .-]?\\d{4}|\\d{3}[ ./-]\\d{3}[.-]\\d{4})',
    ),
    digits: [10, 13],
  },
  { type: 'phone', shape: phone('(?:1 )?[2-9]\\d\\d[ -]\\d{3} \\d{4}', ENDS_ALONE), digits: [10, 11] },
  // E.164. Taking fewer groups each time keeps a number that follows from hiding the phone.
  ...[6, 4, 3, 2, 1].map(
    (groups): NumberFormat => ({
      type: 'phone',
      shape: phone(
        `(?:\\(\\+[1-9]\\d{0,3}\\)|\\+ ?\\(?[1-9]\\d{0,14}\\)?)(?:[ .-]?\\(\\d{1,5}\\) ?\\d{1,10})?(?:(?:[ ./-]| - )\\d{1,12}){0,${groups}}`,
      ),
      digits: [8, 15],
      check: (_, written) => !/^\+\d+\.\d+$/.test(written) || /^\+\d{1,3}\.\d{9,10}$/.test(written),
    }),
  ),
  // The international prefixes 00 and 011.
  {
    type: 'phone',
    shape: phone('(?:00|011) ?[1-9]\\d{0,2}[ .-](?:\\(\\d{1,4}\\) ?)?\\d{1,10}(?:[ .-]\\d{2,8}){0,4}'),
    digits: [11, 17],
    check: mayBePhone,
  },
  // An area code in brackets, but no year.
  {
    type: 'phone',
    shape: phone('(?:8 ?)?\\((?!(?:19|20)\\d\\d)\\d{2,5}\\)[ -]?\\d{2,8}(?:[ .-]\\d{2,5}){0,3}'),
    digits: [8, 12],
  },
  // A trunk prefix 0, as in most of Europe, Asia, Africa and Oceania.
  {
    type: 'phone',
    shape: phone('0[1-9]\\d{0,3}(?:[ ./-]| [/-] )\\d{2,8}(?:[ .-]\\d{2,6}){0,3}', ENDS_ALONE),
    digits: [9, 12],
    check: (digits, written) => mayBePhone(digits, written) && !/^\d\d( \d\d){3} \d\d \d\d$/.test(written),
  },
  // Plans without a trunk prefix whose grouping no amount shares: China, India, Brazil, Russia, Spain.
  {
    type: 'phone',
    shape: phone(
      '1[3-9]\\d([ -])\\d{4}\\2\\d{4}|[6-9]\\d{4}[ -]\\d{5}|[1-9]\\d 9?\\d{4}-\\d{4}|(?:8[ -])?[3-9]\\d\\d[ -]\\d{3}([ -])\\d\\d\\3\\d\\d|[6-9]\\d\\d \\d\\d \\d\\d \\d\\d',
      ENDS_ALONE,
    ),
    digits: [9, 11],
  },
];

/** Looser shapes, which count when a nearby word names their type. */
export const WHEN_NAMED: readonly NumberFormat[] = [
  ...[...CARD_SHAPES, '\\d{3,8}(?:[ -]\\d{2,8}){1,5}'].map(
    (source): NumberFormat => ({ type: 'credit_card', shape: shape(source), digits: [12, 19] }),
  ),
  {
    type: 'ssn',
    shape: shape('\\d{3} ?[ .-]? ?\\d\\d ?[ .-]? ?\\d{4}|\\d{3}[ -]\\d{3}[ -]\\d{3}'),
    digits: [9, 9],
  },
  ...[6, 2, 0].map(
    (groups): NumberFormat => ({
      type: 'phone',
      shape: phone(
        `\\+?(?:(?:\\d{1,4}[ -]?)?\\(\\d{1,5}\\)[ .-]?)?\\d{1,15}(?:[ ./-]\\d{1,10}){0,${groups}}`,
      ),
      digits: [7, 15],
      check: (digits, written) => mayBePhone(digits, written) || /^\d{3}\.\d{4}$/.test(written),
    }),
  ),
];
