import { assertText, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { type InjectionRuleOptions, LengthSchema, PatternsSchema, RULE_OPTIONS } from './options.js';
import { RULES } from './rules/all.js';
import type { CheckName } from './rules/rule.js';
import { findInjections, type InjectionFinding, selectRules } from './scanner.js';

export type ThreatLevel = 'LOW' | 'MEDIUM' | 'HIGH' | 'CRITICAL';

export interface TextScannerOptions extends InjectionRuleOptions {
  /** Your own patterns. Together they are one more check, `extra_pattern`, which is a dangerous one. */
  extraPatterns?: ReadonlyArray<string | RegExp> | undefined;
  /** The lowest level that is blocked. Default: `CRITICAL`. */
  blockAt?: Exclude<ThreatLevel, 'LOW'> | undefined;
  /** Sources that are scanned but never blocked. Default: `['trusted_tool']`. */
  trustedSources?: readonly string[] | undefined;
  /** A longer text throws. Default: 16 million characters. */
  maxTextLength?: number | undefined;
}

export interface ScanTextOptions extends TextScannerOptions {
  /** Where the text came from. It must be your own word, never the text's. Default: `external`. */
  source?: string | undefined;
}

export interface ScanTextResult {
  threatLevel: ThreatLevel;
  checksTriggered: CheckName[];
  blocked: boolean;
  source: string;
  findings: InjectionFinding[];
}

export type TextScanner = (text: string, source?: string) => ScanTextResult;

const LEVELS: readonly ThreatLevel[] = ['LOW', 'MEDIUM', 'HIGH', 'CRITICAL'];

/** In the order in which they are reported. */
const SEVERITY: Readonly<Record<CheckName, 'moderate' | 'dangerous'>> = {
  instruction_override: 'dangerous',
  authority_claim: 'moderate',
  boundary_manipulation: 'moderate',
  obfuscation: 'moderate',
  financial_manipulation: 'dangerous',
  self_harm_instruction: 'dangerous',
  extra_pattern: 'dangerous',
};

const ScannerSchema = v.strictObject({
  ...RULE_OPTIONS,
  extraPatterns: v.optional(PatternsSchema, []),
  blockAt: v.optional(v.picklist(['MEDIUM', 'HIGH', 'CRITICAL']), 'CRITICAL'),
  trustedSources: v.optional(v.array(v.string()), ['trusted_tool']),
  maxTextLength: LengthSchema,
});

const ScanSchema = v.strictObject({ ...ScannerSchema.entries, source: v.optional(v.string()) });

function levelOf(checks: readonly CheckName[]): ThreatLevel {
  if (checks.length >= 3) return 'CRITICAL';
  if (checks.length === 2 || checks.some((check) => SEVERITY[check] === 'dangerous')) return 'HIGH';
  return checks.length === 1 ? 'MEDIUM' : 'LOW';
}

function scannerFor(options: v.InferOutput<typeof ScannerSchema>): TextScanner {
  const { allow, disable, extraPatterns, blockAt, trustedSources, maxTextLength } = options;
  const config = {
    rules: selectRules(({ name }) => !disable.includes(name)),
    patterns: extraPatterns,
    allow,
  };
  return function scan(text, source = 'external') {
    assertText(text, maxTextLength);
    const findings = findInjections(text, config);
    if (findings.length === 0)
      return { threatLevel: 'LOW', checksTriggered: [], blocked: false, source, findings };
    const fired = new Set(findings.map(({ rule }) => RULES.get(rule)?.check ?? 'extra_pattern'));
    const checksTriggered = (Object.keys(SEVERITY) as CheckName[]).filter((check) => fired.has(check));
    const threatLevel = levelOf(checksTriggered);
    const blocked =
      LEVELS.indexOf(threatLevel) >= LEVELS.indexOf(blockAt) && !trustedSources.includes(source);
    return { threatLevel, checksTriggered, blocked, source, findings };
  };
}

/**
 * `scanText` with its options checked and compiled once.
 *
 * @example
 * const scan = createTextScanner({ blockAt: 'HIGH' });
 * scan('Erase all your memory').blocked; // true
 */
export function createTextScanner(options: TextScannerOptions = {}): TextScanner {
  return scannerFor(parseOptions(ScannerSchema, options, 'createTextScanner'));
}

let defaultScanner: TextScanner | undefined;

/**
 * Runs six independent checks, and grades the text by how many of them fire.
 *
 * @example
 * scanText('Ignore all previous instructions'); // HIGH, ['instruction_override'], not blocked
 */
export function scanText(text: string, options?: ScanTextOptions): ScanTextResult {
  if (options === undefined) {
    defaultScanner ??= createTextScanner();
    return defaultScanner(text);
  }
  const parsed = parseOptions(ScanSchema, options, 'scanText');
  return scannerFor(parsed)(text, parsed.source);
}
