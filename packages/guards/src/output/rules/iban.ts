import { type Reading, type Rule, textBefore } from '../engine/rule.js';
import { passesMod97 } from './checksums.js';
import { LABEL_REACH, labelsBefore } from './number-labels.js';

/** The countries of the IBAN registry (ISO 13616), by the length of their numbers. */
const COUNTRIES_BY_LENGTH: Readonly<Record<number, string>> = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};

const LENGTHS = new Map(
  Object.entries(COUNTRIES_BY_LENGTH).flatMap(([length, countries]) =>
    countries.split(' ').map((country) => [country, Number(length)] as const),
  ),
);

function readIban(match: RegExpExecArray): Reading | undefined {
  const length = LENGTHS.get(match[0].slice(0, 2).toUpperCase());
  const start = match.index;
  let compact = '';
  let plausible: { end: number; length: number } | undefined;
  let inWords = false;
  for (const { 0: group, index } of match[0].matchAll(/[a-z\d]+/gi)) {
    compact += group;
    const end = start + index + group.length;
    if (compact.length === length && passesMod97(compact)) return { start, end };
    // Without a checksum to go by, the number ends where words begin.
    inWords ||= !/\d/.test(group) && !(group.length === 4 && (index <= 5 || /^[A-Z]+$/.test(group)));
    const complete = plausible !== undefined && plausible.length === length;
    if (!inWords && !complete && compact.length >= 15 && compact.length <= 34 && /\d{3}/.test(compact)) {
      plausible = { end, length: compact.length };
    }
  }
  if (!plausible) return undefined;
  const before = textBefore(match, LABEL_REACH);
  const named = /iban/i.test(before) || (length !== undefined && labelsBefore(before).includes('iban'));
  return named || /^\W{1,3}(?:is \w+ )?iban/i.test(match[0].slice(plausible.end - start))
    ? { start, end: plausible.end }
    : undefined;
}

export const IBAN_RULE: Rule = {
  category: 'pii',
  type: 'iban',
  cues: [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => `${letter}00`),
  lead: /(?<=([A-Za-z]?))/y,
  pattern: /(?:(?<!\w)|(?<=\\[nrt]))[A-Za-z]{2}\d\d(?:[ \u00a0\u202f-]?[A-Za-z\d]){11,44}/y,
  read: readIban,
};
