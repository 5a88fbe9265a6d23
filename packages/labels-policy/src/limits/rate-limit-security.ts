import type { MaybePromise } from '@lockgate/core-types';
import { type RateLimit, RateLimiter, rateRefusal } from './rate-limiter.js';

/**
 * Wraps a function whose first argument is a user, so that each user can call it only so often.
 *
 * @example
 * const signIn = rateLimitSecurity((user, password: string) => check(user, password), { maxAttempts: 5 });
 */
export function rateLimitSecurity<Args extends unknown[], Result>(
  action: (user: string, ...args: Args) => MaybePromise<Result>,
  options: RateLimit = {},
): (user: string, ...args: Args) => Promise<Result> {
  const limiter = new RateLimiter(options);
  return async (user, ...args) => {
    const verdict = await limiter.attempt(user);
    if (!verdict.allowed) throw rateRefusal('maxAttempts', verdict.retryAfterSeconds);
    return action(user, ...args);
  };
}
