import type { KeyObject } from 'node:crypto';
import { resavedAs } from '../lib/resaved.js';
import type { StoredRecord } from './backend.js';
import { type Chain, keyMismatch } from './chain.js';
import { type Link, matchesHash, NO_HASH, newerVersionOf, parseLink, whyNoRecord } from './record-line.js';

/** The end of a log. Kept where the log's writers cannot reach it, it later shows that nothing was cut off. */
export interface AuditHead {
  /** The number of records. */
  seq: number;
  hash: string;
}

export type AuditProblem =
  'altered' | 'removed' | 'reordered' | 'truncated' | 'key_mismatch' | 'newer_version';

export type AuditVerification =
  | {
      ok: true;
      records: number;
      head: AuditHead;
      /** The length of an unfinished line at the end of a file. It is no record, and the next write drops it. */
      tornBytes?: number;
    }
  | {
      ok: false;
      /** The first record that is wrong, counted from 1. In a file it is the line number. */
      seq: number;
      problem: AuditProblem;
      message: string;
    };

function fault(seq: number, problem: AuditProblem, what: string): AuditVerification {
  return { ok: false, seq, problem, message: `Record ${seq} ${what}.` };
}

function unreadable(seq: number, line: Buffer): AuditVerification {
  const version = newerVersionOf(line);
  return version
    ? fault(seq, 'newer_version', `has format version ${version}. Upgrade @lockgate/crypto-store`)
    : fault(seq, 'altered', `was altered: ${whyNoRecord(line)}`);
}

/** A changed column would hide a record from queries. */
function columnsAgree({ seq, time }: StoredRecord, link: Link): boolean {
  return seq === undefined || (seq === link.seq && time === Date.parse(link.timestamp));
}

/** Walks the chain, holding one batch of records at a time. */
export async function verifyChain(
  batches: AsyncIterable<StoredRecord[]>,
  chain: Chain,
  saved: AuditHead | undefined,
): Promise<AuditVerification> {
  let head: AuditHead = { seq: 0, hash: NO_HASH };
  let key: KeyObject | undefined;
  /** A record that was not in its place. It was moved if it turns up later, and removed if it does not. */
  let missing: number | undefined;
  let tornBytes = 0;

  for await (const batch of batches) {
    for (const record of batch) {
      if (record.torn) {
        tornBytes = record.line.length;
        continue;
      }
      const link = parseLink(record.line);
      if (missing !== undefined) {
        if (link?.seq === missing) return fault(missing, 'reordered', 'was moved to a later place');
        continue;
      }
      const seq = head.seq + 1;
      if (!link) return unreadable(seq, record.line);
      if (link.keyed !== chain.keyed)
        return fault(seq, seq === 1 ? 'key_mismatch' : 'altered', keyMismatch(link));
      if (seq === 1) key = await chain.keyFor(link.log);
      if (!matchesHash(record.line, link, key)) {
        const resaved = resavedAs(record.line);
        if (resaved) return fault(seq, 'altered', `was altered: ${resaved}`);
        return fault(seq, 'altered', key && seq === 1 ? 'was altered, or "key" is wrong' : 'was altered');
      }
      if (link.seq < seq) return fault(seq, 'reordered', `is a repeat of record ${link.seq}`);
      if (link.seq > seq) {
        missing = seq;
        continue;
      }
      if (link.prev !== head.hash) {
        return fault(Math.max(head.seq, 1), 'altered', 'was altered, or the record after it was replaced');
      }
      if (!columnsAgree(record, link))
        return fault(seq, 'altered', 'was altered: its columns differ from its text');
      if (seq === saved?.seq && link.hash !== saved.hash) {
        return fault(seq, 'altered', 'is not the saved head: it, or a record before it, was replaced');
      }
      head = { seq, hash: link.hash };
    }
  }
  if (missing !== undefined) return fault(missing, 'removed', 'was removed');
  if (saved && saved.seq > head.seq) {
    return fault(
      head.seq + 1,
      'truncated',
      `is gone: the log was cut short of the saved head, record ${saved.seq}`,
    );
  }
  return { ok: true, records: head.seq, head, ...(tornBytes > 0 && { tornBytes }) };
}
