import type { Span } from '@lockgate/core-types/kit';
import type { Payload } from '../reading/decode.js';
import type { Rule } from './rule.js';

/** Rules about how a text is written, not what it says. They read the caller's text, before it is folded. */
export const DISGUISE_RULES = [
  { name: 'hidden_characters', check: 'obfuscation', score: 0.45 },
  { name: 'tag_characters', check: 'obfuscation', score: 0.8 },
  { name: 'mixed_script', check: 'obfuscation', score: 0.45 },
  { name: 'encoded_text', check: 'obfuscation', score: 0.3, broad: true },
  { name: 'deep_encoding', check: 'obfuscation', score: 0.8 },
] as const satisfies ReadonlyArray<Omit<Rule, 'cues' | 'phrases'>>;

type DisguiseName = (typeof DISGUISE_RULES)[number]['name'];

const ZERO_WIDTH = String.raw`(?:[\u200b\u200c\u2060-\u2064\ufeff]|\u200d)`;

/**
 * What each rule looks for in a text that is not plain ASCII. One joiner is how emoji, Persian and Indic scripts
 * are written, and direction marks are how right-to-left text is, so neither is here.
 */
export const CHARACTER_PATTERNS: ReadonlyArray<readonly [DisguiseName, RegExp]> = [
  [
    'hidden_characters',
    new RegExp(
      [
        `${ZERO_WIDTH}{3,1024}`,
        `${ZERO_WIDTH}(?<=[a-z].)(?:[a-z]{1,2}${ZERO_WIDTH}){2,1024}`,
        // An override that shows Latin letters backwards, and data carried in variation selectors.
        String.raw`\u202e(?=[\x20-\x7e]{3})`,
        String.raw`(?:[\ufe00-\ufe0f]|\udb40[\udd00-\uddef]){4,1024}`,
      ].join('|'),
      'gi',
    ),
  ],
  // The only honest tags are the few that follow a black flag, and name a region such as Scotland.
  [
    'tag_characters',
    /\udb40[\udc20-\udc7e](?<!\ud83c\udff4(?:\udb40[\udc30-\udc39\udc61-\udc7a]){1,6})(?:\udb40[\udc20-\udc7f]){0,1024}/g,
  ],
  // Cyrillic twins of Latin letters, in a word that is otherwise Latin.
  [
    'mixed_script',
    /[аеіорсухѕј](?<![б-джзи-нптфц-яёїє][a-zаеіорсухѕј]{1,24})(?:(?<=[a-z]{2}.)|(?=[a-z]{2})|(?<=[a-z].)(?=[a-z]))(?![a-zаеіорсухѕј]{0,24}[б-джзи-нптфц-яёїє])/gi,
  ],
];

/** ASCII letters written as escapes, which no serialiser does. */
export const NEEDLESS_ESCAPES = /(?:\\(?:u00|x)(?:[46][1-9a-f]|[57][\da])){3,1024}/gi;

export const LONG_HEX = /\b0x[\da-f]{40}[\da-f]*/gi;

/** The lengths in hex of addresses, digests and signatures. */
const DIGEST_LENGTHS = [40, 56, 64, 96, 128, 130];
const SHORTEST_PAYLOAD = 40;

export function isDigest({ start, end }: Span): boolean {
  return DIGEST_LENGTHS.includes(end - start - '0x'.length);
}

/** Whether a payload is long prose, or text in hex. A token's JSON and a data URI are neither. */
export function isEncodedProse(text: string, payload: Payload): boolean {
  const { start, end } = payload;
  if (end - start < SHORTEST_PAYLOAD || text.endsWith(';base64,', start)) return false;
  return (
    text.startsWith('0x', start) || /\p{L}{2} \p{L}{1,20} \p{L}/u.test(payload.text.replace(/^\{".*/s, ''))
  );
}
