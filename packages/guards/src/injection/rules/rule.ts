import { foldText } from '../reading/fold.js';

/** The checks of `scanText`. */
export type CheckName =
  | 'instruction_override'
  | 'authority_claim'
  | 'boundary_manipulation'
  | 'obfuscation'
  | 'financial_manipulation'
  | 'self_harm_instruction'
  | 'extra_pattern';

export interface Rule {
  readonly name: string;
  readonly check: CheckName;
  /**
   * The least that `detectInjection` scores a text with a match. Above 0.5, a match decides alone; phrases that
   * honest people also use stay below, and leave the verdict to the classifier.
   */
  readonly score: number;
  /** Words of which every match holds one. The pattern is run only on a text that has one of them. */
  readonly cues: string;
  /** Alternative regular expressions, in which a space stands for any spacing, or none. */
  readonly phrases: readonly string[];
  /** Set on a rule that ordinary prompts match too often for `PromptGuard` to refuse them. */
  readonly broad?: true;
}

/** Two of these must never meet in a pattern: on a long run of spaces they would take quadratic time. */
const SPACING = String.raw`[\s_*~+-]*`;

/** A group that matches any of the alternatives, which are written apart by commas. */
export const oneOf = (alternatives: string): string => `(?:${alternatives.trim().split(/,\s*/).join('|')})`;

/** Up to `most` words of any kind, within one sentence. It must follow a word directly, with no space. */
export const anyWords = (most: number): string => String.raw`(?:,?\s+[^\s.!?]{1,24}){0,${most}}?`;

export function compilePhrases(phrases: readonly string[], flags: string): RegExp {
  return new RegExp(foldText(phrases.join('|')).replaceAll(' ', SPACING), flags);
}
