import { LockgateError, RefusalError } from '@lockgate/core-types';
import { type Span, SpanStatusCode, trace } from '@opentelemetry/api';

export type { Span };

/** Runs one decision in a span. A span gets names, codes and labels: never content, nor an error's message. */
export function traced<T>(name: string, decide: (span: Span) => Promise<T>): Promise<T> {
  return trace.getTracer('lockgate').startActiveSpan(`lockgate.${name}`, async (span) => {
    span.setAttribute('lockgate.decision', 'ok');
    try {
      return await decide(span);
    } catch (error) {
      const code = LockgateError.isInstance(error) ? error.code : 'guard.failed';
      span.setAttributes({ 'lockgate.decision': 'blocked', 'lockgate.code': code });
      if (!RefusalError.isInstance(error)) span.setStatus({ code: SpanStatusCode.ERROR });
      throw error;
    } finally {
      span.end();
    }
  });
}
