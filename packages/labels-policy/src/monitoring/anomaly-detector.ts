import {
  type AuditEventInit,
  type AuditSink,
  auditEvent,
  InMemoryStore,
  type Store,
} from '@lockgate/core-types';
import { AuditSinkSchema, parseOptions, StoreSchema } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { assertName, tenantOf } from '../identity/rbac-options.js';
import type { TenantOption } from '../identity/tokens.js';
import { type Activity, detect, learn } from './signals.js';
import { type AnomalyOptions, AnomalySchema, type SecurityAlert, Watch } from './watch.js';

export interface AnomalyDetectorOptions extends AnomalyOptions {
  /** Where baselines are kept. Default: this process's memory. */
  store?: Store | undefined;
  audit?: AuditSink | undefined;
}

const OptionsSchema = v.strictObject({
  ...AnomalySchema.entries,
  store: v.optional(StoreSchema),
  audit: v.optional(AuditSinkSchema),
});

const CountSchema = v.optional(v.pipe(v.number(), v.finite(), v.minValue(0)));
const ActivitySchema = v.strictObject({
  apiCalls: CountSchema,
  tokens: CountSchema,
  errors: CountSchema,
  total: CountSchema,
  ipAddress: v.optional(v.pipe(v.string(), v.maxLength(64))),
});

/**
 * Compares what a user does with their own past, and alerts into the audit log. It blocks nothing.
 *
 * @example
 * const detector = new SecurityAnomalyDetector({ audit });
 * const alert = await detector.recordActivity('ana', { apiCalls: 12, ipAddress: '192.0.2.7' });
 */
export class SecurityAnomalyDetector {
  readonly #watch: Watch;
  readonly #store: Store;
  readonly #sink: AuditSink | undefined;

  constructor(options: AnomalyDetectorOptions = {}) {
    const { store, audit, ...rest } = parseOptions(OptionsSchema, options, 'SecurityAnomalyDetector');
    this.#watch = new Watch(rest);
    this.#store = store ?? new InMemoryStore();
    this.#sink = audit;
  }

  /** The last 100 alerts, oldest first. The audit log has them all. */
  get alerts(): readonly SecurityAlert[] {
    return [...this.#watch.alerts];
  }

  async recordActivity(
    user: string,
    activity: Activity,
    options: TenantOption = {},
  ): Promise<SecurityAlert | undefined> {
    assertName(user, 'user');
    const tenant = tenantOf(options, 'recordActivity()');
    const { ipAddress } = parseOptions(ActivitySchema, activity, 'recordActivity()');
    const audit = async (event: AuditEventInit): Promise<void> =>
      this.#sink?.write(auditEvent({ ...event, userId: user, tenant, ipAddress }));
    return this.#watch.observe({ store: this.#store, session: { user, tenant }, audit }, (profile) => {
      const anomalies = detect(activity, profile);
      learn(activity, profile);
      return anomalies;
    });
  }
}
