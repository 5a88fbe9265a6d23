import { type Middleware, type MiddlewareContext, RefusalError, type Role } from '@lockgate/core-types';
import { PromptGuard, type PromptGuardOptions } from '@lockgate/guards';

/**
 * Rejects a user's message in which `PromptGuard` finds an injection phrase, or with `sanitise` redacts the phrase.
 *
 * @example
 * createSecurity({ middleware: [new PromptGuardMiddleware({ sanitise: true })] });
 */
export class PromptGuardMiddleware implements Middleware {
  readonly name = 'prompt-guard';
  readonly #guard: PromptGuard;

  constructor(options: PromptGuardOptions = {}) {
    this.#guard = new PromptGuard(options);
  }

  async input(text: string, role: Role, context: MiddlewareContext): Promise<string> {
    if (role !== 'user') return text;
    const { safe, reason, sanitisedInput } = this.#guard.scan(text);
    if (safe) return text;
    if (sanitisedInput === undefined)
      throw new RefusalError('injection.detected', `The prompt was rejected. ${reason}.`);
    await context.audit({ type: 'security_alert', details: { action: 'prompt_sanitised', reason } });
    return sanitisedInput;
  }
}
