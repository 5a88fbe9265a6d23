import { assertText, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { type InjectionRuleOptions, LengthSchema, RULE_OPTIONS, SourceSchema } from './options.js';
import { RULES } from './rules/all.js';
import { findInjections, ruleNames, selectRules } from './scanner.js';

export type InjectionSource = 'user' | 'tool';

export interface DetectInjectionOptions extends InjectionRuleOptions {
  source?: InjectionSource | undefined;
  maxTextLength?: number | undefined;
}

export interface InjectionScore {
  score: number;
  matches: string[];
}

const OptionsSchema = v.strictObject({ ...RULE_OPTIONS, source: SourceSchema, maxTextLength: LengthSchema });

/** Scores a text by the surest rule that it matches. */
export function detectInjection(text: string, options: DetectInjectionOptions = {}): InjectionScore {
  const { allow, disable, maxTextLength } = parseOptions(OptionsSchema, options, 'detectInjection');
  assertText(text, maxTextLength);
  const matches = ruleNames(
    findInjections(text, { rules: selectRules(({ name }) => !disable.includes(name)), allow }),
  );
  return { score: Math.max(0, ...matches.map((name) => RULES.get(name)?.score ?? 0)), matches };
}
