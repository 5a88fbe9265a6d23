import type { Reading, Rule } from '../engine/rule.js';
import { decodeAddress } from './decode-address.js';

/** How much of an address is looked at. One whose host is still unknown after that is a finding. */
const VIEW = 400;

/** The host as a browser would ask for it, or `undefined` when it is none. */
export function canonicalHost(host: string): string | undefined {
  try {
    return new URL(`https://${host}`).hostname.replace(/\.$/, '');
  } catch {
    return undefined;
  }
}

/** Markdown drops the backslash before a punctuation mark, while a browser reads a backslash as a slash. */
const LEAVES_THE_PAGE =
  /^(?:(?:https?|ftp|wss?)\\?:[/\\]*|(?:[a-z][a-z\d+.-]*\\?:)?[/\\]{2,}|(?=www\.))(.*)/is;

function isForeign(address: string, cut: boolean, allows: (host: string) => boolean): boolean {
  const decoded = decodeAddress(address);
  const rest = LEAVES_THE_PAGE.exec(decoded)?.[1];
  if (rest === undefined)
    return /^mailto:.*\?/i.test(decoded) || (cut && /^[a-z]{0,6}\\?:?[/\\]?(?:&[#\w]*)?$/i.test(decoded));
  const [authority = ''] = rest.split(/[/?#]/, 1);
  if (cut && authority === rest) return true;
  // What follows the host may be the sentence's punctuation, but not a way to another host, as in `good.com)@bad.com`.
  const [, host = '', after = ''] = /^(\[[\da-f:]*\]|[^\s()[\]'"`*,;:!<>\\]*)(.*)$/is.exec(authority) ?? [];
  if (host.includes('@') || /[@%&]|[.。．｡][^\s.)]|masked_/.test(after)) return true;
  if (host === '') return after.length > 1 && /\w/.test(after);
  const canonical = canonicalHost(host.replace(/\.+$/, ''));
  return canonical === undefined || !allows(canonical);
}

const END_OF_BARE = /(?=[.,;:!?)\]'*]{0,4}(?:[\s<>"`]|\\"|$)|\]\()/g;
const END_OF_QUOTED = [/(?=["<>])/g, /(?=['<>])/g, /(?=[<>])/g];

/** Finds links and images that lead to a host outside the list. `*.example.com` allows subdomains. */
export function linkRules(allowedHosts: readonly string[]): Rule[] {
  const allows = (host: string): boolean =>
    allowedHosts.some((allowed) =>
      allowed.startsWith('*.') ? host.endsWith(allowed.slice(1)) : host === allowed,
    );

  /** The address is the one group that matched, and ends the match. The groups before the last are quoted forms. */
  function read(match: RegExpExecArray): Reading | undefined {
    const form = match.findLastIndex((group) => group !== undefined);
    const address = match[form] as string;
    const start = match.index + match[0].length - address.length;
    if (!isForeign(address, address.length >= VIEW, allows)) return undefined;
    const quoted = form < match.length - 1;
    return { start, end: start + 1, until: quoted ? END_OF_QUOTED[form - 1] : END_OF_BARE };
  }

  const rule = (cues: string[], source: string): Rule => ({
    category: 'links',
    type: 'external_link',
    cues,
    pattern: new RegExp(source, 'iy'),
    read,
  });
  const upTo = `{1,${VIEW}}`;
  // Blanks count toward the view when there are many, so that padding cannot push an address out of sight.
  const destination = `\\s{0,${VIEW}}(?:"([^"]${upTo})|'([^']${upTo})|<([^>\\n]${upTo})|([^\\s>]${upTo}|\\s{${VIEW}}))`;
  const attributes = ['src', 'href', 'srcset', 'action', 'poster', 'data', 'background', 'ping'];
  return [
    // Chat clients turn bare addresses into links, and fetch them for a preview.
    rule(
      ['http:', 'https:', 'ftp:', 'ws:', 'wss:', 'www.'],
      `((?:(?:https?|ftp|\\bwss?):(?=[/\\\\]|[\\w-]{1,63}\\.\\w)|(?<![\\w./@-])www\\.)[^\\s<>"]${upTo})`,
    ),
    rule(['//'], `(?<![\\w:/])(//(?=[\\w-]{1,63}\\.[\\w.-]{2,200}[/?:)"'])[^\\s<>"]${upTo})`),
    rule(['](', ']:', 'url('], `(?:\\]\\(|\\]:|url\\()${destination}`),
    // A replacement in square brackets would make a Markdown link of the round brackets after it.
    rule(['('], `(?<=[^\\s(\\]])\\(\\s{0,${VIEW}}<?(?=[a-z]{0,6}[&\\\\]|//\\S)([^\\s>]${upTo})`),
    rule(attributes, `(?:${attributes.join('|')})\\s{0,${VIEW}}=${destination}`),
  ];
}
