import { type ChatModel, RefusalError } from '@lockgate/core-types';
import { implementing, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { detectInjection } from './detect-injection.js';
import { ScoreSchema } from './options.js';

export interface TrustBoundaryOptions {
  /** The lowest score that is refused. Default: 0.7. */
  threshold?: number | undefined;
}

const OptionsSchema = v.strictObject({ threshold: v.optional(ScoreSchema, 0.7) });

/**
 * Wraps a model so that an answer which reads as an injection is not passed on. `generate` then throws a
 * `RefusalError` with the code `injection.detected`.
 *
 * @example
 * const guarded = trustBoundary(model, { threshold: 0.8 });
 */
export function trustBoundary(model: ChatModel, options: TrustBoundaryOptions = {}): ChatModel {
  parseOptions(implementing<ChatModel>('a ChatModel', 'generate'), model, 'trustBoundary');
  const { threshold } = parseOptions(OptionsSchema, options, 'trustBoundary');
  return {
    ...(model.modelId === undefined ? {} : { modelId: model.modelId }),
    async generate(request) {
      const response = await model.generate(request);
      const { score, matches } = detectInjection(response.text);
      if (score < threshold) return response;
      throw new RefusalError(
        'injection.detected',
        `The model's answer scores ${score.toFixed(2)} as a prompt injection, and the threshold is ${threshold}.`,
        { details: { score, threshold, matches } },
      );
    },
  };
}
