import type { Tool } from '@lockgate/core-types';

// The mark sits on the handler. It survives `{ ...tool }`, and is lost with a handler that no longer asks.
const ASKS_ITSELF = Symbol.for('lockgate.approval.asks-itself');

export function markAsksItself<Handler extends object>(handler: Handler): Handler {
  return Object.defineProperty(handler, ASKS_ITSELF, { value: true });
}

export function asksItself({ handler }: Partial<Tool>): boolean {
  return handler !== undefined && ASKS_ITSELF in handler;
}
