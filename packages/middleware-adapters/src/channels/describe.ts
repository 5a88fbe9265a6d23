import type { ApprovalRequest } from '@lockgate/core-types';
import { inertText } from './inert-text.js';

/** A schema may turn an argument into a value that JSON would show as `{}` or `null`, hiding what it holds. */
function reveal(_key: string, value: unknown): unknown {
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (value instanceof DataView) return [...new Uint8Array(value.buffer, value.byteOffset, value.byteLength)];
  const isNotFinite = typeof value === 'number' && !Number.isFinite(value);
  return isNotFinite || typeof value === 'bigint' || value instanceof RegExp ? String(value) : value;
}

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, reveal, indent) ?? 'null';
}

/** The whole request as inert lines. No value can start a line of its own, so none can pose as a field. */
export function describeRequest(request: ApprovalRequest): string {
  const { session, toolName, args, risk, reasons, violation, expiresAt } = request;
  return [
    `Tool: ${toolName}`,
    // JSON has no line break inside a string, so these are only the breaks of its layout.
    ...`Arguments: ${toJson(args, 2)}`.split('\n'),
    // These come last, so that long arguments cannot push them out of sight.
    ...reasons.map((reason) => `Why: ${reason}`),
    ...(violation ? ['Warning: the flow policy would block this call.'] : []),
    `Risk: ${risk}`,
    `Conversation: ${toJson({ id: session.id, user: session.user, tenant: session.tenant })}`,
    `Expires: ${new Date(expiresAt).toISOString()}`,
  ]
    .map(inertText)
    .join('\n');
}
