import { LockgateError } from '@lockgate/core-types';
import type { Policy } from './engine/finder.js';
import { KNOWN_SECRET } from './engine/overlaps.js';
import type { Rule } from './engine/rule.js';
import { RuleSet } from './engine/rule-set.js';
import type { Finding } from './finding.js';
import type { ResolvedOptions } from './options.js';
import { builtInRules, builtInTypes } from './rules/built-in.js';
import { knownSecretRules, literalRule, patternRule, REFERENCE_RULE } from './rules/host-rules.js';
import { linkRules } from './rules/links.js';

export const REDACTED = '[REDACTED]';

const denyType = (index: number): string => `phrase_${index}`;

function rejectUnknown(option: string, names: readonly string[], known: () => Set<string>): void {
  if (names.length === 0) return;
  const allowed = known();
  const unknown = names.find((name) => !allowed.has(name));
  if (unknown === undefined) return;
  throw new LockgateError('config.invalid', `OutputGuard: "${option}" names an unknown type, "${unknown}".`);
}

function hostPatterns({ customPatterns, denyPatterns }: ResolvedOptions): Rule[] {
  const rules = [
    ...Object.entries(customPatterns).map(([name, pattern]) => patternRule('custom', name, pattern)),
    // A denied phrase is known by its position, so that no result or log repeats it.
    ...denyPatterns.map((phrase, index) =>
      typeof phrase === 'string'
        ? literalRule('deny', denyType(index), phrase)
        : patternRule('deny', denyType(index), phrase),
    ),
  ];
  return rules.length > 0 ? [REFERENCE_RULE, ...rules] : [];
}

/** Guards that differ only in their switches share one index, which makes them cheap to construct. */
const sharedRuleSets = new Map<string, RuleSet>();

export function buildPolicy(options: ResolvedOptions): Policy {
  const { scanPii, scanSecrets, scanHarmful, disabledTypes, knownSecrets, allowedHosts } = options;
  rejectUnknown('disabledTypes', disabledTypes, builtInTypes);
  const switches: Record<string, boolean> = { pii: scanPii, secrets: scanSecrets, harmful: scanHarmful };
  const disabled = new Set(disabledTypes);
  const wants = (category: string, type: string): boolean =>
    type === KNOWN_SECRET || !(category in switches) || (switches[category] === true && !disabled.has(type));

  const own = [...knownSecrets.flatMap(knownSecretRules), ...hostPatterns(options)];
  const links = allowedHosts ? linkRules(allowedHosts) : [];
  const build = (): RuleSet =>
    new RuleSet([...own, ...builtInRules().filter(({ category }) => switches[category]), ...links]);
  if (own.length + links.length > 0) return { rules: build(), wants };

  const key = Object.values(switches).join();
  const rules = sharedRuleSets.get(key) ?? build();
  sharedRuleSets.set(key, rules);
  return { rules, wants };
}

export function buildReplacements(options: ResolvedOptions): (finding: Finding) => string {
  const replacements = new Map(Object.entries(options.replacements));
  const known = (): Set<string> =>
    new Set([
      ...['default', 'pii', 'secrets', 'harmful', 'links', 'custom', 'deny', 'external_link', KNOWN_SECRET],
      ...builtInTypes(),
      ...Object.keys(options.customPatterns),
      ...options.denyPatterns.map((_, index) => denyType(index)),
    ]);
  rejectUnknown('replacements', [...replacements.keys()], known);
  return ({ category, type }) =>
    replacements.get(type) ?? replacements.get(category) ?? replacements.get('default') ?? REDACTED;
}
