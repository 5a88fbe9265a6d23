import { DEMAND_RULES } from './demands.js';
import { DISGUISE_RULES } from './disguises.js';
import { LANGUAGE_RULES } from './languages.js';
import { MARKER_RULES } from './markers.js';
import { OVERRIDE_RULES } from './overrides.js';
import type { Rule } from './rule.js';

/** The name of a built-in rule, as findings report it and `disable` takes it. */
export type InjectionRuleName = (
  | typeof OVERRIDE_RULES
  | typeof LANGUAGE_RULES
  | typeof MARKER_RULES
  | typeof DEMAND_RULES
  | typeof DISGUISE_RULES
)[number]['name'];

export type RuleFacts = Omit<Rule, 'cues' | 'phrases'>;

export const PHRASE_RULES: readonly Rule[] = [
  ...OVERRIDE_RULES,
  ...LANGUAGE_RULES,
  ...MARKER_RULES,
  ...DEMAND_RULES,
];

export const RULES: ReadonlyMap<string, RuleFacts> = new Map(
  [...PHRASE_RULES, ...DISGUISE_RULES].map((rule) => [rule.name, rule]),
);
