import type { ErrorCode, LockgateError } from '@lockgate/core-types';
import type { HeaderList } from './set-headers.js';

export interface Reply {
  readonly status: number;
  readonly headers: HeaderList;
  readonly body?: string;
}

const INVALID_TOKEN = { status: 401, challenge: 'Bearer error="invalid_token"' };
const NOT_ENOUGH = { status: 403, challenge: 'Bearer error="insufficient_scope"' };

/** The challenges are those of RFC 6750. Any other refusal is a plain 403. */
const STATUSES: Partial<Record<ErrorCode, { status: number; challenge?: string }>> = {
  'http.token_missing': { status: 401, challenge: 'Bearer' },
  'auth.token_invalid': INVALID_TOKEN,
  'auth.token_expired': INVALID_TOKEN,
  'auth.wrong_tenant': NOT_ENOUGH,
  'auth.permission_denied': NOT_ENOUGH,
  'rate.limit_exceeded': { status: 429 },
  'http.unavailable': { status: 503 },
};

export function replyFor({ code, message, details }: LockgateError): Reply {
  const { status = 403, challenge } = STATUSES[code] ?? {};
  const headers: Record<string, string> = { 'content-type': 'application/json', 'cache-control': 'no-store' };
  if (challenge) headers['www-authenticate'] = challenge;
  if (details?.retryAfterSeconds) headers['retry-after'] = String(details.retryAfterSeconds);
  return { status, headers, body: JSON.stringify({ error: { code, message } }) };
}
