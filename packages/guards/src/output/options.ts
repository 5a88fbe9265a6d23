import { parseOptions, positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { canonicalHost } from './rules/links.js';

export interface OutputGuardOptions {
  /** Emails, phones, SSNs, cards, IBANs and IP addresses. Default: true. */
  scanPii?: boolean;
  /** Keys, tokens and passwords. Default: true. */
  scanSecrets?: boolean;
  /** SQL and shell injection, script and iframe tags, `javascript:` links and large data URIs. Default: true. */
  scanHarmful?: boolean;
  /** Built-in types to leave alone, such as `ip_address`. */
  disabledTypes?: readonly string[];
  /** More patterns, by name. A string is the source of a regular expression. */
  customPatterns?: Readonly<Record<string, string | RegExp>>;
  /** What must never appear. A string is matched literally, letter case included. */
  denyPatterns?: ReadonlyArray<string | RegExp>;
  /** The host's own secret values, of four characters or more. They are found whatever the switches say. */
  knownSecrets?: readonly string[];
  /** When given, a link or an image on any other host is a finding. `*.example.com` allows subdomains. */
  allowedHosts?: readonly string[];
  /** Whether `scan` fills `sanitisedOutput`. Default: false. */
  sanitise?: boolean;
  /** What replaces a finding, by type, by category or as `default`. Default: `[REDACTED]`. */
  replacements?: Readonly<Record<string, string>>;
  /** The most characters in one text. Default: 16 million for a whole text, and no limit for a stream. */
  maxOutputLength?: number;
  /** The most characters that a stream may hold back. Default: 65,536. */
  maxHoldback?: number;
  /** The deepest nesting in a structured value. Default: 100. */
  maxDepth?: number;
}

const Phrase = v.pipe(v.string(), v.nonEmpty('Expected a text that is not empty'));

const Pattern = v.pipe(
  v.union([Phrase, v.instance(RegExp)]),
  v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return new RegExp(dataset.value);
    } catch {
      addIssue({ message: 'Expected a valid regular expression' });
      return NEVER;
    }
  }),
);

const Host = v.pipe(
  v.string(),
  v.rawTransform(({ dataset: { value }, addIssue, NEVER }) => {
    const wildcard = value.startsWith('*.') ? '*.' : '';
    const name = value.slice(wildcard.length);
    const host = /^(?:[^\s/:@*?#\\]+|\[[\da-f:]+\])$/i.test(name) ? canonicalHost(name) : undefined;
    if (host) return wildcard + host;
    addIssue({
      message: 'Expected a host such as example.com or *.example.com, with no scheme, port or path',
    });
    return NEVER;
  }),
);

/** valibot's record would take a list, with its indexes for names. */
const recordOf = <S extends v.GenericSchema>(item: S) =>
  v.pipe(
    v.custom<Record<string, unknown>>(
      (value) => Object.prototype.toString.call(value) === '[object Object]',
      'Expected an object',
    ),
    v.record(v.string(), item),
  );

const Schema = v.strictObject({
  scanPii: v.optional(v.boolean(), true),
  scanSecrets: v.optional(v.boolean(), true),
  scanHarmful: v.optional(v.boolean(), true),
  disabledTypes: v.optional(v.array(v.string()), []),
  customPatterns: v.optional(recordOf(Pattern), {}),
  denyPatterns: v.optional(v.array(v.union([Phrase, v.instance(RegExp)])), []),
  knownSecrets: v.optional(
    v.array(v.pipe(v.string(), v.minLength(4, 'Expected four characters or more'))),
    [],
  ),
  allowedHosts: v.optional(v.array(Host)),
  sanitise: v.optional(v.boolean(), false),
  replacements: v.optional(recordOf(v.string()), {}),
  maxOutputLength: v.optional(positiveInteger()),
  maxHoldback: v.optional(positiveInteger(), 65_536),
  maxDepth: v.optional(positiveInteger()),
});

export type ResolvedOptions = v.InferOutput<typeof Schema>;

export function resolveOptions(options: OutputGuardOptions): ResolvedOptions {
  return parseOptions(Schema, options, 'OutputGuard');
}
