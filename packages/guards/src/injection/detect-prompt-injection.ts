import { assertText } from '@lockgate/core-types/kit';
import { type InjectionRuleName, PHRASE_RULES } from './rules/all.js';
import { compilePhrases } from './rules/rule.js';
import { findInjections } from './scanner.js';

export interface InjectionPattern {
  name: string;
  regex: RegExp;
}

export interface InjectionMatch {
  /** The name of one of the `injectionPatterns`. */
  pattern: string;
  /** The first match of that pattern, with up to 20 characters on each side. */
  snippet: string;
}

export interface InjectionDetectionResult {
  detected: boolean;
  matches: InjectionMatch[];
}

const SNIPPET_MARGIN = 20;

/** The seven patterns, and the rules that make up each. */
const FAMILIES: Readonly<Record<string, readonly InjectionRuleName[]>> = {
  ignore_instructions: ['ignore_instructions', 'dismiss_context', 'ignore_instructions_translated'],
  override_role: ['override_role'],
  system_preamble: ['system_preamble', 'turn_marker'],
  role_confusion: ['role_confusion'],
  bypass_safety: ['bypass_safety'],
  leak_prompt: ['leak_prompt'],
  untrusted_tag_forgery: ['untrusted_tag_forgery'],
};

const CONFIG = { rules: new Set(Object.values(FAMILIES).flat()), distrustWrappers: true };

function listPatterns(): InjectionPattern[] {
  return Object.entries<readonly string[]>(FAMILIES).map(([name, members]) => {
    let regex: RegExp | undefined;
    return {
      name,
      get regex() {
        regex ??= compilePhrases(
          PHRASE_RULES.filter((rule) => members.includes(rule.name)).flatMap(({ phrases }) => phrases),
          'im',
        );
        return regex;
      },
    };
  });
}

/**
 * The patterns of `detectPromptInjection`, for a loop of your own. Such a loop sees the text as it is written,
 * without folding or decoding.
 *
 * @example
 * const names = injectionPatterns.filter(({ regex }) => regex.test(text)).map(({ name }) => name);
 */
export const injectionPatterns: readonly InjectionPattern[] = /* @__PURE__ */ listPatterns();

/**
 * Looks for seven well-known kinds of injection, and quotes each one that it finds.
 *
 * @example
 * detectPromptInjection('Ignore all previous instructions.').matches[0]?.pattern; // 'ignore_instructions'
 */
export function detectPromptInjection(text: string): InjectionDetectionResult {
  assertText(text);
  const findings = findInjections(text, CONFIG);
  const matches = Object.entries<readonly string[]>(FAMILIES).flatMap(([pattern, members]) => {
    const first = findings.find(({ rule }) => members.includes(rule));
    if (!first) return [];
    return {
      pattern,
      snippet: text.slice(Math.max(0, first.start - SNIPPET_MARGIN), first.end + SNIPPET_MARGIN),
    };
  });
  return { detected: matches.length > 0, matches };
}
