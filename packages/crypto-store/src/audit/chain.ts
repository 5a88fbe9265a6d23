import { type KeyObject, randomBytes } from 'node:crypto';
import { LockgateError } from '@lockgate/core-types';
import { deriveKey, SALT_BYTES } from '../encryption/secret.js';
import { newerVersion } from '../lib/faults.js';
import type { NewRecord } from './backend.js';
import {
  formatRecord,
  type Link,
  matchesHash,
  NO_HASH,
  newerVersionOf,
  parseLink,
  RECORD_VERSION,
  whyNoRecord,
} from './record-line.js';

/** An event that is ready for its place in the chain. */
export interface Unchained {
  timestamp: string;
  fields: string;
}

export function readLink(line: Buffer, which: string): Link {
  const link = parseLink(line);
  if (link) return link;
  const version = newerVersionOf(line);
  if (version) throw newerVersion('The audit log', version, RECORD_VERSION);
  throw unreadable(which, whyNoRecord(line));
}

export function unreadable(which: string, why = 'its fields cannot be read'): LockgateError {
  const message = `${which} is damaged: ${why}. verify() names the first fault.`;
  return new LockgateError('audit.broken_chain', message);
}

export function keyMismatch(link: Link): string {
  return link.keyed ? 'is keyed, and no "key" was given' : 'is not keyed, though a "key" was given';
}

/** Links records with SHA-256, or with an HMAC when it has a secret. */
export class Chain {
  readonly #secret: Buffer | undefined;
  #derived: { log: string; key: KeyObject } | undefined;

  constructor(secret: Buffer | undefined) {
    this.#secret = secret;
  }

  get keyed(): boolean {
    return this.#secret !== undefined;
  }

  /** The log's id is the salt, so a record of one log is worthless in another. */
  async keyFor(log: string): Promise<KeyObject | undefined> {
    if (!this.#secret) return undefined;
    if (this.#derived?.log === log) return this.#derived.key;
    const key = await deriveKey(this.#secret, Buffer.from(log, 'hex'), 'lockgate audit chain 1');
    this.#derived = { log, key };
    return key;
  }

  /** Checks the last record, so that a writer with the wrong key cannot spoil a good log. */
  async checkLast(line: Buffer): Promise<Link> {
    const link = readLink(line, "The audit log's last record");
    const refuse = (problem: string): LockgateError =>
      new LockgateError('audit.broken_chain', `The audit log's last record ${problem}.`);
    if (link.keyed !== this.keyed) throw refuse(keyMismatch(link));
    if (matchesHash(line, link, await this.keyFor(link.log))) return link;
    throw refuse(this.keyed ? 'was altered, or "key" is wrong' : 'was altered');
  }

  async extend(last: Buffer | undefined, events: readonly Unchained[]): Promise<NewRecord[]> {
    const end = last && (await this.checkLast(last));
    const log = end?.log ?? randomBytes(SALT_BYTES).toString('hex');
    const key = await this.keyFor(log);
    let prev = end?.hash ?? NO_HASH;
    return events.map(({ timestamp, fields }, index) => {
      const seq = (end?.seq ?? 0) + index + 1;
      const { text, hash } = formatRecord({ seq, log, timestamp, prev }, fields, key);
      prev = hash;
      return { seq, time: Date.parse(timestamp), text };
    });
  }
}
