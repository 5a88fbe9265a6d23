import {
  type AuditEventInit,
  auditEvent,
  type ContentLabel,
  type SessionIdentity,
} from '@lockgate/core-types';
import { CLEAN, covers, join } from '../labels/combine.js';
import { ContentVariableStore } from '../variables/variable-store.js';
import type { Context, Journal } from './journal.js';
import type { Fact, Knowledge } from './knowledge.js';
import { namespaceOf } from './namespace.js';
import type { TrackingSettings } from './options.js';

export interface Step {
  fact?: Fact;
  /** The label of what the model is about to see, and where that came from. */
  shown?: { label: ContentLabel; source: string };
  suspect?: boolean | undefined;
  change?(context: Context): void;
}

/** One conversation's state: the only place where its context changes. */
export class Tracker {
  readonly session: SessionIdentity;
  readonly settings: TrackingSettings;
  readonly variables: ContentVariableStore;
  readonly #journal: Journal;
  readonly #namespace: string;

  constructor(session: SessionIdentity, settings: TrackingSettings, journal: Journal) {
    const { store, maxVariableBytes, variableTtlMs } = settings;
    this.session = session;
    this.settings = settings;
    this.variables = new ContentVariableStore({ store, session, maxVariableBytes, variableTtlMs });
    this.#journal = journal;
    this.#namespace = namespaceOf(session);
  }

  read(): Promise<Context> {
    return this.#journal.read(this.#namespace);
  }

  recall(context: Context): Promise<Knowledge> {
    return this.#journal.recall(this.#namespace, context);
  }

  erase(): Promise<void> {
    return this.#journal.erase(this.#namespace);
  }

  /** Stores a step. Nothing may be shown to the model before this has resolved. */
  async record({ fact, shown, suspect, change }: Step): Promise<void> {
    let raised: ContentLabel | undefined;
    await this.#journal.write(this.#namespace, (context) => {
      const label = shown?.label ?? CLEAN;
      raised = covers(context.label, label) ? undefined : join(context.label, label);
      context.label = raised ?? context.label;
      context.suspect ||= suspect === true;
      if (fact) context.recent.push(fact);
      change?.(context);
    });
    if (raised)
      await this.audit({ type: 'context_tainted', details: { label: raised, source: shown?.source } });
  }

  async audit(event: AuditEventInit): Promise<void> {
    const { id: sessionId, user: userId, tenant } = this.session;
    await this.settings.audit?.write(auditEvent({ sessionId, userId, tenant, ...event }));
  }
}
