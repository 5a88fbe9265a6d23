import { type ErrorCode, LockgateError } from '@lockgate/core-types';
import { errorMessage, isRecord } from '@lockgate/core-types/kit';

/** Whether a system or driver error has one of these codes. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return isRecord(error) && codes.includes(String(error.code));
}

/** Gives `undefined` in place of an error with one of these codes. */
export async function tolerating<T>(work: Promise<T>, ...codes: string[]): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (!hasCode(error, ...codes)) throw error;
    return undefined;
  }
}

/** Wraps a system or driver error. One of our own is returned as it is. */
export function asFault(cause: unknown, code: ErrorCode, what: string): LockgateError {
  if (LockgateError.isInstance(cause)) return cause;
  // A refused connection to a name with several addresses has a code and no message.
  const reason = errorMessage(cause) || (isRecord(cause) ? String(cause.code) : '');
  return new LockgateError(code, `${what}: ${reason}`, { cause });
}

export function newerVersion(what: string, found: number, supported: number): LockgateError {
  return new LockgateError(
    'format.newer_version',
    `${what} has format version ${found}, and this release reads up to version ${supported}. Upgrade @lockgate/crypto-store.`,
    { details: { found, supported } },
  );
}

export function timedOut(waitingFor: string, timeoutMs: number): LockgateError {
  const message = `Gave up waiting for ${waitingFor} after ${timeoutMs} ms (timeoutMs).`;
  return new LockgateError('store.timeout', message, { details: { limit: timeoutMs } });
}
