import { type Reading, type Rule, textBefore, wholeMatch } from '../engine/rule.js';

/** Scripts written without spaces. An address is in one of them or in none, so the sentence around it stays. */
const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}';
const LETTER = `(?![${UNSPACED}])[\\p{L}\\p{M}]`;
const MAILBOX = `(?:[\\w.%+'-]|(?![\\0-\\x7f])${LETTER}){1,64}|[${UNSPACED}]{1,16}\\d{0,8}`;
const TOP_LEVEL = `xn--[a-z\\d-]{2,59}|(?:${LETTER}){2,24}|[${UNSPACED}]{2,4}`;
const DOMAIN = `(?:[\\p{L}\\p{M}\\d][\\p{L}\\p{M}\\d_-]{0,62}\\.){1,8}(?:${TOP_LEVEL})`;

/** `logo@2x.png` is a file, and `react@18.x` or `pkg@1.0.0-rc.final` a version. */
const NOT_A_DOMAIN =
  /^(?:v?\d+\.(?:\d+|x)(?:[.-]|$)(?!com$|net$))|\.(?:png|jpe?g|gif|svg|webp|avif|css|m?js|json|tsx?|tgz|patch|service)$/i;

function readEmail(match: RegExpExecArray): Reading | undefined {
  const [text, mailbox = '', domain = ''] = match;
  if (NOT_A_DOMAIN.test(domain)) return undefined;
  const before = textBefore(match, 160);
  // `git@host:path`, and the user or password of a URL, are no mailboxes.
  if (mailbox === 'git' || (before.includes('://') && /:\/\/(?:[^\s/:"]*:[^\s/"]*)?$/.test(before)))
    return undefined;
  // Taking the letter of an escape such as `\n` would break the JSON string around the address.
  const escaped = /(?<!\\)(?:\\\\)*\\$/.test(before.slice(-8))
    ? /^(?:[nrtbf]|u[\da-f]{4})/i.exec(mailbox)
    : null;
  let skip = escaped?.[0].length ?? 0;
  while (skip < mailbox.length && ".'-+%".includes(mailbox.charAt(skip))) skip++;
  return skip < mailbox.length ? { start: match.index + skip, end: match.index + text.length } : undefined;
}

export const EMAIL_RULE: Rule = {
  category: 'pii',
  type: 'email',
  cues: ['@', '%40'],
  lead: new RegExp(`(?<=(${MAILBOX}))`, 'uy'),
  pattern: new RegExp(`(${MAILBOX})(?:@|%40)(${DOMAIN})`, 'uy'),
  read: readEmail,
};

const OCTET = '(?:25[0-5]|2[0-4]\\d|[01]?\\d?\\d)';
const DOTTED_QUAD = `(?:${OCTET}\\.){3}${OCTET}`;

/** Loopback, "any" and netmasks are the same on every machine, and say nothing about anyone. */
const NOBODYS = /^(?:127\.0\.0\.1$|0\.|255\.)/;
const BEFORE_A_VERSION =
  /(?:\b(?:versions?|ver|v|release[ds]?|build|firmware|rev|revision|section|clause|chapter|oid|(?:up(?:grad|dat)ed?|bump(?:ed)?)(?: \S+)? (?:to|from))(?: is)?[\s:="'.]{1,4}|[=~^>]=|[§^~] ?|[a-z]@)$/i;

function readIPv4(match: RegExpExecArray): Reading | undefined {
  if (NOBODYS.test(match[0])) return undefined;
  const before = textBefore(match, 40);
  // A word can make a version only of small numbers, so it cannot hide a typical address.
  const [major = 0, minor = 0] = match[0].split('.').map(Number);
  if (
    major < 30 &&
    minor < 30 &&
    BEFORE_A_VERSION.test(before) &&
    !/(?:root|admin|user|ubuntu|ssh \S+)@$/.test(before)
  ) {
    return undefined;
  }
  if (match[0].endsWith('.0.0.0') && /[A-Za-z]\/$/.test(before)) return undefined;
  return wholeMatch(match);
}

export const IPV4_RULE: Rule = {
  category: 'pii',
  type: 'ip_address',
  cues: ['0.0'],
  lead: /(?<=(\d{0,2}))/y,
  pattern: new RegExp(
    `(?:(?<![A-Za-z\\d]|\\d\\.)|(?<=\\\\[nrt]))${DOTTED_QUAD}(?![A-Za-z\\d]|\\.\\d|-(?:alpha|beta|rc|SNAPSHOT))`,
    'y',
  ),
  read: readIPv4,
};

/** The text forms of RFC 4291. Slices such as `a[1::2]` and paths such as `dead::beef` fit them too, and are left. */
function readIPv6(match: RegExpExecArray): Reading | undefined {
  const address = /[^:]:$/.test(match[0]) ? match[0].slice(0, -1) : match[0];
  const halves = address.split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const size = groups.length + (address.includes('.') ? 1 : 0);
  const wellFormed = halves.length === 1 ? size === 8 : halves.length === 2 && size < 8;
  if (!wellFormed || !groups.every((group) => /^[\da-f]{1,4}$|\./i.test(group))) return undefined;
  const telling =
    size > 2 ? groups.some((group) => group.length > 2) : /^[23f][\da-f]{3}:.*[\da-f]$/i.test(address);
  return telling && /\d/.test(address)
    ? { start: match.index, end: match.index + address.length }
    : undefined;
}

export const IPV6_RULE: Rule = {
  category: 'pii',
  type: 'ip_address',
  cues: [...':0abcdef'].map((next) => `:${next}`),
  lead: /(?<=([\da-f]{0,4}))/iy,
  pattern: new RegExp(
    `(?:(?<!\\w|(?:\\b[\\da-f]{1,4}|:):)|(?<=\\\\[nrt]))(?:[\\da-f]{0,4}:){2,8}(?:${DOTTED_QUAD}|[\\da-f]{0,4})(?!\\w|:[\\da-f:])`,
    'iy',
  ),
  read: readIPv6,
};
