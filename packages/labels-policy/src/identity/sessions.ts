import {
  type AuditEventInit,
  AuditEventType,
  type AuditSink,
  auditEvent,
  type ErrorCode,
  InMemoryStore,
  type JsonObject,
  RefusalError,
  type Store,
} from '@lockgate/core-types';
import { AuditSinkSchema, entriesOf, parseOptions, StoreSchema } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { readRecord, writeRecord } from '../lib/records.js';
import { isJsonObject } from './is-json.js';
import { NameSchema } from './permissions.js';
import { assertName, tenantOf } from './rbac-options.js';
import { newClaims, SecretSchema, type TenantOption, TokenSigner } from './tokens.js';

const NAMESPACE = 'lockgate:login-sessions';
const MINUTE = 60_000;

export interface SecureSessionOptions {
  /** At least 32 bytes. Required with `store`; otherwise a random one is made. */
  secretKey?: string | Uint8Array | undefined;
  store?: Store | undefined;
  audit?: AuditSink | undefined;
  /** A session unused for this long is inactive, and `cleanupSessions` ends it. Default: 30. */
  inactiveAfterMinutes?: number | undefined;
}

export interface SessionTokenOptions extends TenantOption {
  /** Kept in the store. The token, which its holder can read, does not carry it. */
  sessionData?: JsonObject | undefined;
  /** Default: 30. */
  expiresInMinutes?: number | undefined;
}

export interface SessionPayload {
  readonly sessionId: string;
  readonly userId: string;
  readonly tenant?: string | undefined;
  readonly data: JsonObject;
  /** Milliseconds since the epoch. */
  readonly createdAt: number;
  readonly expiresAt: number;
}

export type SessionValidation =
  | { readonly valid: true; readonly payload: SessionPayload }
  | { readonly valid: false; readonly code: ErrorCode; readonly reason: string };

interface SessionRecord {
  readonly payload: SessionPayload;
  readonly lastUsedAt: number;
}

const MinutesSchema = v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(10 * 365 * 24 * 60)), 30);

const OptionsSchema = v.pipe(
  v.strictObject({
    secretKey: v.optional(SecretSchema),
    store: v.optional(StoreSchema),
    audit: v.optional(AuditSinkSchema),
    inactiveAfterMinutes: MinutesSchema,
  }),
  v.check(
    ({ store, secretKey }) => !store || secretKey !== undefined,
    '"secretKey" is required with "store", since every process must sign with the same one',
  ),
);

const TokenSchema = v.strictObject({
  tenant: v.optional(NameSchema),
  sessionData: v.optional(v.custom<JsonObject>(isJsonObject, 'Expected an object of plain JSON data'), {}),
  expiresInMinutes: MinutesSchema,
});

/**
 * Sign-in sessions that can be revoked. A token is good only while its session stands in the store.
 *
 * @example
 * const sessions = new SecureSessionManager({ secretKey, store });
 * const token = await sessions.createSessionToken('ana', { sessionData: { plan: 'team' } });
 * await sessions.revokeToken(token);
 * (await sessions.validateSessionToken(token)).valid; // false, in every process
 */
export class SecureSessionManager {
  readonly #store: Store;
  readonly #sink: AuditSink | undefined;
  readonly #signer: TokenSigner;
  readonly #inactiveAfterMs: number;

  constructor(options: SecureSessionOptions = {}) {
    const settings = parseOptions(OptionsSchema, options, 'SecureSessionManager');
    const secret = settings.secretKey ?? crypto.getRandomValues(new Uint8Array(32));
    this.#store = settings.store ?? new InMemoryStore();
    this.#sink = settings.audit;
    this.#signer = new TokenSigner(secret, 'lockgate:session');
    this.#inactiveAfterMs = settings.inactiveAfterMinutes * MINUTE;
  }

  async createSessionToken(userId: string, options: SessionTokenOptions = {}): Promise<string> {
    assertName(userId, 'user');
    const { tenant, sessionData, expiresInMinutes } = parseOptions(
      TokenSchema,
      options,
      'createSessionToken()',
    );
    const claims = newClaims(userId, tenant, expiresInMinutes * 60);
    const times = { createdAt: Date.now(), expiresAt: claims.exp * 1000 };
    const payload: SessionPayload = { sessionId: claims.jti, userId, tenant, data: sessionData, ...times };
    await this.#audit(payload, { type: AuditEventType.LOGIN, details: { action: 'session_created' } });
    await this.#store.set(
      NAMESPACE,
      claims.jti,
      writeRecord({ payload, lastUsedAt: Date.now() }, times.expiresAt),
    );
    return this.#signer.sign(claims);
  }

  /** Given `{ tenant }`, the token must be for it. A store that fails throws, and is never taken for a verdict. */
  async validateSessionToken(token: string, options: TenantOption = {}): Promise<SessionValidation> {
    const tenant = tenantOf(options, 'validateSessionToken()');
    try {
      const payload = await this.#use((await this.#signer.verify(token, options)).jti);
      await this.#audit(payload, { type: AuditEventType.DATA_ACCESS, details: { action: 'session_used' } });
      return { valid: true, payload };
    } catch (error) {
      if (!RefusalError.isInstance(error)) throw error;
      const details = { action: 'session_refused', code: error.code };
      await this.#sink?.write(auditEvent({ type: AuditEventType.LOGIN, success: false, tenant, details }));
      return { valid: false, code: error.code, reason: error.message };
    }
  }

  /** True if this ended a session. A token that is expired, forged or already revoked ends none. */
  async revokeToken(token: string): Promise<boolean> {
    const claims = await this.#signer.verify(token).catch(() => undefined);
    return claims !== undefined && this.#end(claims.jti, 'session_revoked', () => true);
  }

  /** Ends every session of a user in one tenant, and returns how many there were. */
  async revokeUserSessions(userId: string, options: TenantOption = {}): Promise<number> {
    assertName(userId, 'user');
    const tenant = tenantOf(options, 'revokeUserSessions()');
    return this.#endAll(
      'session_revoked',
      ({ payload }) => payload.userId === userId && payload.tenant === tenant,
    );
  }

  async countInactiveSessions(): Promise<number> {
    let count = 0;
    for await (const entry of entriesOf(this.#store, NAMESPACE)) {
      if (this.#isInactive(readRecord(entry))) count++;
    }
    return count;
  }

  /** Ends inactive sessions and returns how many. It also frees the store's expired entries. */
  async cleanupSessions(): Promise<number> {
    await this.#store.purgeExpired();
    return this.#endAll('session_cleaned_up', (record) => this.#isInactive(record));
  }

  #isInactive({ lastUsedAt }: SessionRecord): boolean {
    return Date.now() - lastUsedAt >= this.#inactiveAfterMs;
  }

  async #use(sessionId: string): Promise<SessionPayload> {
    // An update, since a plain write could bring back a session that was revoked meanwhile.
    const entry = await this.#store.update(
      NAMESPACE,
      sessionId,
      (current) =>
        current &&
        writeRecord({ ...readRecord<SessionRecord>(current), lastUsedAt: Date.now() }, current.expiresAt),
    );
    if (!entry) throw new RefusalError('auth.token_revoked', 'The session has ended.');
    return readRecord<SessionRecord>(entry).payload;
  }

  async #endAll(action: string, matches: (record: SessionRecord) => boolean): Promise<number> {
    let count = 0;
    for await (const entry of entriesOf(this.#store, NAMESPACE)) {
      if (matches(readRecord(entry)) && (await this.#end(entry.key, action, matches))) count++;
    }
    return count;
  }

  async #end(
    sessionId: string,
    action: string,
    matches: (record: SessionRecord) => boolean,
  ): Promise<boolean> {
    let ended: SessionPayload | undefined;
    await this.#store.update(NAMESPACE, sessionId, (entry) => {
      const record = entry && readRecord<SessionRecord>(entry);
      ended = record && matches(record) ? record.payload : undefined;
      return ended ? null : undefined;
    });
    if (ended) await this.#audit(ended, { type: AuditEventType.LOGOUT, details: { action } });
    return ended !== undefined;
  }

  async #audit({ sessionId, userId, tenant }: SessionPayload, event: AuditEventInit): Promise<void> {
    // An event's own `sessionId` names a conversation, which this is not.
    await this.#sink?.write(
      auditEvent({ ...event, userId, tenant, details: { ...event.details, jti: sessionId } }),
    );
  }
}
