import { type AuditEvent, type AuditEventInit, type AuditSink, auditEvent } from '@lockgate/core-types';
import { parseOptions, positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { BindingProviderSchema } from '../encryption/binding-provider.js';
import type { EncryptionProvider } from '../encryption/provider.js';
import { type Secret, SecretSchema } from '../encryption/secret.js';
import { asFault } from '../lib/faults.js';
import { LazyResource } from '../lib/lazy-resource.js';
import { TimeoutSchema } from '../lib/option-schemas.js';
import type { AuditBackend, ScanHint, StoredRecord } from './backend.js';
import { Chain, readLink, type Unchained } from './chain.js';
import { SECRET_FIELDS } from './event-fields.js';
import { GroupCommit } from './group-commit.js';
import { type AuditQuery, type AuditRecord, planQuery } from './query.js';
import { type CodecSettings, RecordCodec } from './record-codec.js';
import { NO_HASH } from './record-line.js';
import { type AuditHead, type AuditVerification, verifyChain } from './verify.js';

export interface AuditLogOptions {
  /** Keys the chain. Without it, whoever can write the log can also compute a new chain. */
  key?: Secret | undefined;
  /** Encrypts all of each event but its time. `verify` does not need it. */
  encryption?: Secret | EncryptionProvider | undefined;
  /** Keep what tools return. Default false. */
  includeOutput?: boolean | undefined;
  /** Fields with these names, at any depth, are stored as `[REDACTED]`. Replaces the default list. */
  redactFields?: readonly string[] | undefined;
  /** Default 64 MiB. */
  maxRecordBytes?: number | undefined;
  /** How long a write waits for a lock or a connection. Default 30,000. */
  timeoutMs?: number | undefined;
}

export const auditLogEntries = {
  key: v.optional(SecretSchema),
  encryption: v.optional(BindingProviderSchema),
  includeOutput: v.optional(v.boolean(), false),
  redactFields: v.optional(v.array(v.string()), SECRET_FIELDS as string[]),
  maxRecordBytes: v.optional(positiveInteger(), 64 * 2 ** 20),
  timeoutMs: TimeoutSchema,
};

const VerifySchema = v.strictObject({
  head: v.optional(
    v.object({
      seq: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
      hash: v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/, 'Expected 64 hexadecimal digits')),
    }),
  ),
});

/** A log in which each record holds the hash of the one before it. Any number of processes may share one. */
export abstract class AuditLog implements AuditSink {
  readonly includeOutput: boolean;
  readonly encrypted: boolean;
  readonly #name: string;
  readonly #backend: LazyResource<AuditBackend>;
  readonly #codec: RecordCodec;
  readonly #chain: Chain;
  readonly #commits = new GroupCommit<Unchained>();
  #lastEncoding: Promise<unknown> = Promise.resolve();

  protected constructor(
    name: string,
    settings: CodecSettings & { key?: Buffer | undefined },
    open: () => Promise<AuditBackend>,
  ) {
    this.includeOutput = settings.includeOutput;
    this.encrypted = settings.encryption !== undefined;
    this.#name = name;
    this.#backend = new LazyResource(name, open);
    this.#codec = new RecordCodec(settings);
    this.#chain = new Chain(settings.key);
  }

  /** Resolves once the record is durable. Records stand in the order of the calls. */
  write(event: AuditEvent): Promise<void> {
    return this.#use('write', async (open) => {
      const encoding = this.#codec.encode(event);
      // A provider may finish a later event first.
      this.#lastEncoding = Promise.allSettled([this.#lastEncoding, encoding]).then(() => {});
      await this.#lastEncoding;
      const unchained = await encoding;
      await this.#commits.add(unchained, unchained.fields.length, async (events) =>
        (await open()).append((last) => this.#chain.extend(last, events)),
      );
    });
  }

  /** Like `write`, with the time filled in and `success` true unless it is given. */
  logEvent(event: AuditEventInit): Promise<void> {
    return this.write(auditEvent(event));
  }

  /** Streams the records that match, oldest first. It does not check the chain: `verify` does. */
  async *query(query: AuditQuery = {}): AsyncGenerator<AuditRecord, void, undefined> {
    const plan = planQuery(query);
    if (plan.limit === 0) return;
    let lastSeq = 0;
    let found = 0;
    for await (const batch of this.#scan(plan)) {
      for (const { line, torn, seq = lastSeq + 1 } of batch) {
        if (torn) return;
        const link = readLink(line, `Audit record ${seq}`);
        lastSeq = link.seq;
        const time = Date.parse(link.timestamp);
        if (time < plan.from || time > plan.to) continue;
        const record = await this.#codec.decode(line, link);
        if (!plan.matches(record)) continue;
        yield record;
        if (++found === plan.limit) return;
      }
    }
  }

  /** Names the first altered, removed or reordered record. Given a saved `head`, it also finds a cut tail. */
  async verify(options: { head?: AuditHead | undefined } = {}): Promise<AuditVerification> {
    const { head } = parseOptions(VerifySchema, options, 'verify');
    return verifyChain(this.#scan(), this.#chain, head);
  }

  /** The last record's number and hash. For an empty log, 0 and zeros. */
  head(): Promise<AuditHead> {
    return this.#use('read', async (open) => {
      const last = await (await open()).last();
      const { seq, hash } = last ? readLink(last, "The audit log's last record") : { seq: 0, hash: NO_HASH };
      return { seq, hash };
    });
  }

  /** Waits for the writes that have begun. Later ones are refused. */
  close(): Promise<void> {
    return this.#backend.close();
  }

  #use<T>(verb: string, work: (open: () => Promise<AuditBackend>) => Promise<T>): Promise<T> {
    return this.#backend.use(work).catch((cause: unknown) => {
      throw asFault(cause, 'store.failed', `${this.#name} could not ${verb}`);
    });
  }

  /** Each batch is an operation of its own, so a query that is left unfinished does not hold up `close`. */
  #scan(hint?: ScanHint): AsyncIterable<StoredRecord[]> {
    let batches: AsyncIterator<StoredRecord[]> | undefined;
    const next = (): Promise<IteratorResult<StoredRecord[]>> =>
      this.#use('read', async (open) => {
        batches ??= (await open()).scan(hint)[Symbol.asyncIterator]();
        return batches.next();
      });
    return { [Symbol.asyncIterator]: () => ({ next }) };
  }
}
