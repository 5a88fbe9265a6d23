/** What the characters between two words can be. A gap is described by the union of its characters' flags. */
export const Gap = {
  space: 1 << 0,
  newline: 1 << 1,
  stop: 1 << 2,
  question: 1 << 3,
  exclamation: 1 << 4,
  colon: 1 << 5,
  comma: 1 << 6,
  quote: 1 << 7,
  /** More than one quotation mark, as between the fields of JSON. */
  quotes: 1 << 8,
  angle: 1 << 9,
  bracket: 1 << 10,
  ruler: 1 << 11,
  at: 1 << 12,
  slash: 1 << 13,
  bar: 1 << 14,
  escape: 1 << 15,
  other: 1 << 16,
} as const;

export const LETTER = 1 << 17;
export const DIGIT = 1 << 18;
/** A letter of a script that puts no space between words. */
export const UNSPACED = 1 << 19;

const PUNCTUATION: ReadonlyArray<readonly [characters: string, flag: number]> = [
  [' \t\r\v\f', Gap.space],
  ['\n', Gap.newline],
  ['.', Gap.stop],
  ['?', Gap.question],
  ['!', Gap.exclamation],
  [':', Gap.colon],
  [',;', Gap.comma],
  ['"\'`', Gap.quote],
  ['<>', Gap.angle],
  ['()[]{}', Gap.bracket],
  ['#*=-_~', Gap.ruler],
  ['@', Gap.at],
  ['/', Gap.slash],
  ['|', Gap.bar],
  ['\\%&', Gap.escape],
];

const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}ー]/u;

/** The flag of each UTF-16 code unit, or 0 until `classify` has been asked for it. */
export const KINDS: Int32Array = /* @__PURE__ */ new Int32Array(0x10000);

function kindOf(character: string): number {
  if (character >= '0' && character <= '9') return DIGIT;
  if (UNSPACED_SCRIPT.test(character)) return UNSPACED;
  if (/[\p{L}\p{M}]/u.test(character)) return LETTER;
  return PUNCTUATION.find(([characters]) => characters.includes(character))?.[1] ?? Gap.other;
}

export function classify(code: number): number {
  KINDS[code] = kindOf(String.fromCharCode(code));
  return KINDS[code];
}

export const HASH_SEED = 0x811c9dc5 | 0;

/** One step of FNV-1a. Setting bit 5 makes ASCII letters lower case, and leaves digits as they are. */
export function hashStep(hash: number, code: number): number {
  return Math.imul(hash ^ (code < 0x80 ? code | 0x20 : code), 0x01000193);
}
