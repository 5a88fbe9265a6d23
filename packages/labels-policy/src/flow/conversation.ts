import {
  ContentLabel,
  type LabelInit,
  type Message,
  RefusalError,
  type SessionIdentity,
  type Tool,
} from '@lockgate/core-types';
import { parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { covers, join, mayRead } from '../labels/combine.js';
import type { ContentVariableStore } from '../variables/variable-store.js';
import { AnswerExpander } from './answer.js';
import { callPayload, digest } from './digest.js';
import { HistoryReading, type Vouch } from './history.js';
import type { ViolationRecord } from './knowledge.js';
import { withOwner } from './label-result.js';
import { type PrepareOptions, prepareCall } from './prepare-call.js';
import { answerFact } from './shown-answers.js';
import { TrackedCall } from './tracked-call.js';
import type { Tracker } from './tracker.js';

export interface PendingHistory {
  /** The messages, with expanded answers folded back into references. */
  readonly messages: Message[];
  /** The untrusted texts that this conversation has not met before. */
  readonly untrustedTexts: readonly string[];
  /** Adds the messages to the context. Call it before the model sees them. */
  accept(options?: { suspect?: boolean }): Promise<void>;
}

export interface ModelOutput {
  /** Texts or values that hold nothing beyond what is in the context. */
  contents?: readonly unknown[];
  toolCalls?: ReadonlyArray<{ name: string; args: unknown }>;
}

const GrantSchema = v.optional(v.array(v.string()));

/** The labels, variables and history of one conversation. */
export class Conversation {
  readonly session: SessionIdentity;
  readonly variables: ContentVariableStore;
  readonly #tracker: Tracker;

  /** @internal */
  constructor(tracker: Tracker) {
    this.session = tracker.session;
    this.variables = tracker.variables;
    this.#tracker = tracker;
  }

  /** The join of all that the model has seen. */
  async getContextLabel(): Promise<ContentLabel> {
    return new ContentLabel((await this.#tracker.read()).label);
  }

  /** The policy violations of this conversation, oldest first. */
  async getAuditLog(): Promise<ViolationRecord[]> {
    return structuredClone((await this.#tracker.recall(await this.#tracker.read())).violations);
  }

  /** Reports content that reached the model by another road, such as a provider's own search tool. */
  async taint(label: LabelInit = { integrity: 'untrusted' }, source = 'the host'): Promise<void> {
    await this.#tracker.record({ shown: { label: withOwner(label, this.session.user), source } });
  }

  /** Limits the conversation to the tools that its task needs. `undefined` lifts the limit. */
  async grant(toolNames: readonly string[] | undefined): Promise<void> {
    const granted = parseOptions(GrantSchema, toolNames, 'grant()');
    await this.#tracker.audit({ type: 'permission_change', details: { action: 'tools_granted', granted } });
    await this.#tracker.record({ change: (context) => Object.assign(context, { granted }) });
  }

  /** Forgets the conversation. If its history is sent again, it is unknown, and so untrusted. */
  end(): Promise<void> {
    return this.#tracker.erase();
  }

  /** Reads the context, expands references and validates. The call is judged by the context of this moment. */
  async prepare(tool: Tool, args: unknown, options: PrepareOptions = {}): Promise<TrackedCall> {
    return new TrackedCall(this.#tracker, await prepareCall(this.#tracker, tool, args, options));
  }

  /** Works out what a prompt adds to the context. Nothing changes until `accept` is called. */
  async readHistory(messages: readonly Message[], vouch: Vouch = false): Promise<PendingHistory> {
    const tracker = this.#tracker;
    const { mode, defaultConfidentiality: confidentiality, maxTextLength, maxDepth } = tracker.settings;
    const context = await tracker.read();
    // An unknown message may be an edited answer, so it may hold whatever answers have shown.
    const unknown = join(
      withOwner({ integrity: 'untrusted', confidentiality }, this.session.user),
      context.released,
    );
    const rules = {
      vouch,
      unknown,
      released: context.released,
      maxTextLength,
      maxDepth,
      gatherEvidence: mode === 'provenance',
    };
    const reading = new HistoryReading(messages, await tracker.recall(context), rules);
    const { label, evidence } = reading;
    const seen = [...reading.seen];
    if (!mayRead(label, this.session.user)) {
      throw new RefusalError('flow.wrong_owner', 'A message holds data that belongs to another user.');
    }
    const userSpoke = messages.at(-1)?.role === 'user';
    return {
      messages: reading.messages,
      untrustedTexts: reading.untrustedTexts,
      async accept({ suspect } = {}) {
        if (seen.length > 0 || userSpoke || !covers(context.label, label)) {
          await tracker.record({
            fact: seen.length > 0 ? { seen, evidence } : undefined,
            shown: { label, source: 'the history' },
            suspect,
            change: (current) => Object.assign(current, { turn: current.turn + Number(userSpoke) }),
          });
        }
        // With no epoch, this conversation could not be told from one that has ended since.
        if (context.epoch !== '') for (const keep of reading.keep) keep();
      },
    };
  }

  /** Remembers what the model wrote or was told, so that it does not taint when it comes back as history. */
  async remember({ contents = [], toolCalls = [] }: ModelOutput): Promise<void> {
    const seen = [...contents, ...toolCalls.map(({ name, args }) => callPayload(name, args))].map(digest);
    if (seen.length > 0) await this.#tracker.record({ fact: { seen } });
  }

  startAnswer(): AnswerExpander {
    return new AnswerExpander(this.#tracker);
  }

  /**
   * Remembers an answer as the model wrote it and as the user got it. With `folds`, the second is turned back into
   * the first when it comes back as history. Set it when the user got more than the model has seen.
   */
  async finishAnswer({
    original,
    shown,
    folds,
  }: {
    original: string;
    shown: string;
    folds: boolean;
  }): Promise<void> {
    if (!folds) return this.remember({ contents: [...new Set([original, shown])] });
    await this.#tracker.record({ fact: { seen: [digest(original)], answer: answerFact(shown, original) } });
  }
}
