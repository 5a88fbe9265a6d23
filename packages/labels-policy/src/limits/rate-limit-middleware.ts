import type { Middleware, MiddlewareContext, ModelCall, ToolCall } from '@lockgate/core-types';
import { isRecord, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { refuse } from '../identity/audited-refusal.js';
import { type RateLimit, RateLimiter, rateRefusal } from './rate-limiter.js';

export interface RateLimitRule extends RateLimit {
  /** Counts all users and tenants together. Default: each user apart. */
  shared?: boolean | undefined;
}

export interface RateLimitMiddlewareOptions {
  /** A user's calls to all tools together. */
  perUser?: RateLimit | undefined;
  /** Calls to one tool, by its name. */
  perTool?: Readonly<Record<string, RateLimitRule>> | undefined;
  /** Requests to a model. */
  modelCalls?: RateLimitRule | undefined;
}

// The other keys of a rule are checked by RateLimiter.
const RuleSchema = v.looseObject({ shared: v.optional(v.boolean()) });

const OptionsSchema = v.pipe(
  v.strictObject({
    perUser: v.optional(v.custom<RateLimit>(isRecord, 'Expected an object')),
    perTool: v.optional(v.record(v.string(), RuleSchema)),
    modelCalls: v.optional(RuleSchema),
  }),
  v.check((options) => Object.values(options).some(Boolean), 'Give perUser, perTool or modelCalls'),
);

type Check = (context: MiddlewareContext, toolName?: string) => Promise<void>;

function checkFor(name: string, { shared, ...limit }: RateLimitRule): Check {
  const limiter = new RateLimiter(limit);
  return async (context, toolName) => {
    // Conversations without a user share a count, or opening a new one would reset it.
    const who = shared ? [] : [context.session.tenant, context.session.user];
    const verdict = await limiter.attempt(name, ...who);
    if (!verdict.allowed) await refuse(context, rateRefusal(name, verdict.retryAfterSeconds), toolName);
  };
}

/**
 * Limits how often a user may call tools and models.
 *
 * @example
 * new RateLimitMiddleware({
 *   perUser: { maxAttempts: 100, windowSeconds: 60 },
 *   perTool: { send_email: { maxAttempts: 5, windowSeconds: 3600 } },
 * });
 */
export class RateLimitMiddleware implements Middleware {
  readonly name = 'rate-limit';
  readonly #perUser: Check | undefined;
  readonly #perTool: ReadonlyMap<string, Check>;
  readonly #modelCalls: Check | undefined;

  constructor(options: RateLimitMiddlewareOptions) {
    const { perUser, perTool = {}, modelCalls } = parseOptions(OptionsSchema, options, 'RateLimitMiddleware');
    this.#perUser = perUser && checkFor('perUser', perUser);
    this.#perTool = new Map(
      Object.entries(perTool).map(([tool, rule]) => [tool, checkFor(`perTool.${tool}`, rule)]),
    );
    this.#modelCalls = modelCalls && checkFor('modelCalls', modelCalls);
  }

  async beforeModel(_call: ModelCall, context: MiddlewareContext): Promise<undefined> {
    await this.#modelCalls?.(context);
  }

  async beforeTool({ tool }: ToolCall, context: MiddlewareContext): Promise<void> {
    // The user's own limit goes first, so that a user who is over it cannot drain a shared one.
    await this.#perUser?.(context, tool.name);
    await this.#perTool.get(tool.name)?.(context, tool.name);
  }
}
