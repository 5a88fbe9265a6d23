import * as v from 'valibot';
import { LockgateError } from './errors.js';
import { parseOptions } from './kit/options.js';

export interface ProtectedPath {
  /**
   * A file or folder name, matched at any depth and in any letter case. `*` stands for any run of characters
   * in a name, and `/` joins names that must follow each other. All that lies below a match is protected.
   */
  readonly pattern: string;
  readonly reason: string;
}

export interface ProtectedPathOptions {
  /** Protected as well as the built-in list. */
  extra?: ReadonlyArray<string | ProtectedPath>;
}

export const PROTECTED_PATHS: readonly ProtectedPath[] = [
  { pattern: '.env', reason: 'Environment file containing secrets' },
  { pattern: '.env.*', reason: 'Environment file containing secrets' },
  { pattern: '.git', reason: 'Git history, hooks and configuration' },
  { pattern: 'node_modules', reason: 'Installed code that the host runs' },
  { pattern: 'praisonaiagents', reason: 'Agent framework code that the host runs' },
  { pattern: '*.pem', reason: 'Certificate or private key' },
  { pattern: '*.key', reason: 'Private key' },
  { pattern: 'wallet.json', reason: 'Wallet containing private keys' },
  { pattern: '.ssh', reason: 'SSH keys and configuration' },
  { pattern: '.lockgate', reason: 'Lockgate state and audit log' },
];

const Options = v.strictObject({
  extra: v.optional(v.array(v.union([v.string(), v.object({ pattern: v.string(), reason: v.string() })]))),
});

/** The short names that Windows also accepts for these. */
const SHORT_NAMES: ReadonlyMap<string, string> = new Map([
  ['env', '.env'],
  ['git', '.git'],
  ['ssh', '.ssh'],
  ['node_m', 'node_modules'],
]);

/** Folds the spellings that some file system takes for the same name. */
function foldName(name: string): string {
  const folded = name
    .normalize('NFKC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .toLowerCase();
  // Windows drops trailing dots and spaces, and reads `name:stream` as `name`.
  const stream = folded.search(/[:\0]/);
  let end = stream < 0 ? folded.length : stream;
  while (end > 0 && (folded[end - 1] === '.' || folded[end - 1] === ' ')) end--;
  const plain = folded.slice(0, end);
  return SHORT_NAMES.get(/^(\w{1,6})~\d(?:\.\w{1,3})?$/.exec(plain)?.[1] ?? '') ?? plain;
}

function namesOf(path: string): string[] {
  const names: string[] = [];
  for (const name of path.replace(/^[a-z]:/i, '').split(/[\\/]/)) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(foldName(name));
  }
  return names;
}

function matchesName(pattern: string, name: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return name === first;
  if (!name.startsWith(first)) return false;
  let from = first.length;
  for (const piece of rest) {
    const at = name.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return name.length - last.length >= from && name.endsWith(last);
}

function standsAt(wanted: string[], names: string[], start: number): boolean {
  return wanted.every((part, offset) => {
    const name = names[start + offset];
    return name !== undefined && matchesName(part, name);
  });
}

function toRule(rule: string | ProtectedPath): ProtectedPath {
  return typeof rule === 'string' ? { pattern: rule, reason: `Matches the protected pattern ${rule}` } : rule;
}

/**
 * Why a path is protected, or `undefined` when it is not. It reads the text alone: resolve symbolic links first.
 *
 * @example
 * getProtectionReason('src/../.ENV'); // 'Environment file containing secrets'
 */
export function getProtectionReason(path: string, options: ProtectedPathOptions = {}): string | undefined {
  if (typeof path !== 'string') throw new LockgateError('input.invalid', 'A path must be a string.');
  const { extra = [] } = parseOptions(Options, options, 'isProtected');
  // Outside Windows, a backslash and a colon are plain characters of a name. Either reading may be the real one.
  const readings = [...new Set([path, path.replaceAll('\\', '_'), path.replace(/[\\:]/g, '_')])].map(namesOf);
  return [...PROTECTED_PATHS, ...extra.map(toRule)].find(({ pattern }) => {
    const wanted = namesOf(pattern);
    if (wanted.length === 0) {
      throw new LockgateError(
        'config.invalid',
        `The protected pattern "${pattern}" names no file or folder.`,
      );
    }
    return readings.some((names) => names.some((_, start) => standsAt(wanted, names, start)));
  })?.reason;
}

export function isProtected(path: string, options?: ProtectedPathOptions): boolean {
  return getProtectionReason(path, options) !== undefined;
}
