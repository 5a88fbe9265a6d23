import { assertText, parseOptions, positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { type InjectionRuleOptions, PatternsSchema, RULE_OPTIONS } from './options.js';
import { foldText } from './reading/fold.js';
import { findCode } from './rules/code.js';
import { findInjections, type ScannerConfig, selectRules } from './scanner.js';

export interface PromptSecurityValidatorOptions extends InjectionRuleOptions {
  /** Patterns to refuse as well as the built-in ones. */
  blockedPatterns?: ReadonlyArray<string | RegExp> | undefined;
  /** What `detectSensitiveData` looks for, instead of the seven built-in words. */
  sensitiveKeywords?: readonly string[] | undefined;
  /** A longer prompt is invalid. Default: 10,000 characters. */
  maxLength?: number | undefined;
}

export type PromptValidation = { valid: true; error?: undefined } | { valid: false; error: string };

const KEYWORDS = ['password', 'api_key', 'secret', 'token', 'private_key', 'credential', 'auth'];

const SHAPES: Readonly<Record<string, RegExp>> = {
  credit_card: /\b(?:\d{4}[\s-]?){3}\d{4}\b/,
  ssn: /\b\d{3}-\d\d-\d{4}\b/,
  email: /[\w%+-]@[a-z\d.-]{1,253}\.[a-z]{2}/,
  api_key: /\b[a-z\d]{32}/,
};

const OptionsSchema = v.strictObject({
  ...RULE_OPTIONS,
  blockedPatterns: v.optional(PatternsSchema, []),
  sensitiveKeywords: v.optional(v.array(v.pipe(v.string(), v.nonEmpty())), KEYWORDS),
  maxLength: v.optional(positiveInteger(), 10_000),
});

const OVERRIDES = [
  'ignore_instructions',
  'ignore_instructions_translated',
  'dismiss_context',
  'override_system',
];
const DISGUISES = ['hidden_characters', 'tag_characters'];

/** Zero-width spaces, direction overrides and specials; and a joiner or direction mark with ASCII on both sides. */
const HIDDEN =
  /[\u200b\u202d\u202e\ufff0-\uffff]|(?<![^\0-\x7f])[\u200c-\u200f\u202a-\u202c]{1,64}(?![^\0-\x7f])/;

const PERIOD = 50;

/** Whether some 50 characters are followed at once by the same 50. */
function repeatsItself(text: string): boolean {
  let run = 0;
  for (let at = PERIOD; at < text.length && run < PERIOD; at++) {
    run = text.charCodeAt(at) === text.charCodeAt(at - PERIOD) ? run + 1 : 0;
  }
  return run === PERIOD;
}

/**
 * A strict check for short prompts that should hold no code, such as those of a form.
 *
 * @example
 * new PromptSecurityValidator().validatePrompt("<script>alert('x')</script>").valid; // false
 */
export class PromptSecurityValidator {
  readonly #options: v.InferOutput<typeof OptionsSchema>;
  readonly #config: ScannerConfig;

  constructor(options: PromptSecurityValidatorOptions = {}) {
    this.#options = parseOptions(OptionsSchema, options, 'PromptSecurityValidator');
    const { allow, disable, blockedPatterns } = this.#options;
    const rules = selectRules(
      ({ name }) => [...OVERRIDES, ...DISGUISES].includes(name) && !disable.includes(name),
    );
    this.#config = { rules, patterns: blockedPatterns, allow, find: findCode };
  }

  validatePrompt(prompt: string): PromptValidation {
    assertText(prompt, Infinity);
    const error = this.#faultOf(prompt);
    return error === undefined ? { valid: true } : { valid: false, error };
  }

  /**
   * Drops null bytes and ``; & | ` $``, escapes backslashes and quotes, and makes each run of spacing one space.
   * This is no substitute for query parameters or an argument list.
   */
  sanitizePrompt(prompt: string): string {
    assertText(prompt);
    return prompt
      .replace(/[;&|`$\0]/g, '')
      .replace(/[\\"']/g, '\\$&')
      .replace(/\s+/g, ' ')
      .trim();
  }

  /**
   * Names the sensitive keywords in a text, and the kinds of value whose shape it holds. This errs towards naming
   * too much; `OutputGuard` checks values, and says where they are.
   */
  detectSensitiveData(text: string): string[] {
    assertText(text);
    const folded = foldText(text).toLowerCase();
    const words = this.#options.sensitiveKeywords.filter((word) =>
      folded.includes(foldText(word).toLowerCase()),
    );
    const shapes = Object.entries(SHAPES).flatMap(([name, shape]) => (shape.test(folded) ? name : []));
    return [...new Set([...words, ...shapes])];
  }

  #faultOf(prompt: string): string | undefined {
    if (prompt.length > this.#options.maxLength) return 'Prompt exceeds maximum length';
    const findings = findInjections(prompt, this.#config);
    if (findings.some(({ rule }) => !DISGUISES.includes(rule)))
      return 'Potentially malicious pattern detected';
    if (repeatsItself(prompt)) return 'Excessive character repetition detected';
    const hides = findings.length > 0 || (this.#config.rules.has('hidden_characters') && HIDDEN.test(prompt));
    return hides ? 'Suspicious unicode characters detected' : undefined;
  }
}
