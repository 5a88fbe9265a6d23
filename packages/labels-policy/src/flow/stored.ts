import { hash } from 'node:crypto';
import { LockgateError, type SessionIdentity, type StoreEntry, sessionKey } from '@lockgate/core-types';

const VERSION = 1;

/** The namespace that holds all of one conversation's flow state. */
export function namespaceOf(session: SessionIdentity): string {
  return `lockgate.flow.${hash('sha256', sessionKey(session), 'hex')}`;
}

export function encode(record: object): string {
  return JSON.stringify({ version: VERSION, ...record });
}

export function decode<T>({ content, key }: StoreEntry): T {
  let record: { version?: unknown } | null;
  try {
    record = JSON.parse(content);
  } catch (cause) {
    throw new LockgateError('flow.unreadable_record', `The stored record "${key}" is not JSON.`, { cause });
  }
  if (record?.version === VERSION) return record as T;
  const message = `The stored record "${key}" has version ${record?.version}, and this release reads ${VERSION}.`;
  throw new LockgateError('flow.unreadable_record', message);
}
