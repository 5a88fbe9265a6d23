import type {
  Middleware,
  MiddlewareContext,
  ModelCall,
  ModelCallEnd,
  ToolCall,
  ToolOutcome,
} from '@lockgate/core-types';
import { parseOptions } from '@lockgate/core-types/kit';
import { type Anomaly, detect, learn } from './signals.js';
import { type AnomalyOptions, AnomalySchema, type Profile, Watch } from './watch.js';

/** One failure is a rate of 100%, so the error rate counts only from this many calls in a minute. */
const MIN_CALLS_FOR_ERROR_RATE = 5;

function countCall(profile: Profile, ok: boolean, tokens: number | undefined): Anomaly[] {
  const number = Math.floor(Date.now() / 60_000);
  // Not `!==`: a process whose clock lags must not restart a minute that another has begun.
  if (!profile.minute || profile.minute.number < number) {
    learn({ apiCalls: profile.minute?.calls }, profile);
    profile.minute = { number, calls: 0, errors: 0, reported: [] };
  }
  const { minute } = profile;
  minute.calls++;
  if (!ok) minute.errors++;
  const total = minute.calls >= MIN_CALLS_FOR_ERROR_RATE ? minute.calls : undefined;
  const anomalies = detect({ apiCalls: minute.calls, errors: minute.errors, total, tokens }, profile);
  learn({ tokens }, profile);

  if (anomalies.every((anomaly) => minute.reported.includes(anomaly))) return [];
  minute.reported = [...new Set([...minute.reported, ...anomalies])];
  return anomalies;
}

/**
 * Feeds a conversation's tool and model calls to the anomaly detector. A signal raises at most one alert
 * a minute for each user.
 *
 * @example
 * const middleware = [new AnomalyMiddleware({ onAlert: (alert) => pager.send(alert) })];
 */
export class AnomalyMiddleware implements Middleware {
  readonly name = 'anomaly-detector';
  readonly #watch: Watch;

  constructor(options: AnomalyOptions = {}) {
    this.#watch = new Watch(parseOptions(AnomalySchema, options, 'AnomalyMiddleware'));
  }

  beforeModel(_call: ModelCall, context: MiddlewareContext): ModelCallEnd {
    return async ({ ok, usage }) => {
      const tokens = usage && usage.inputTokens + usage.outputTokens;
      await this.#watch.observe(context, (profile) =>
        countCall(profile, ok, Number.isFinite(tokens) ? tokens : undefined),
      );
    };
  }

  async afterTool(_call: ToolCall, { ok }: ToolOutcome, context: MiddlewareContext): Promise<void> {
    await this.#watch.observe(context, (profile) => countCall(profile, ok, undefined));
  }
}
