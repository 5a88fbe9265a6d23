import { ContentLabel, type LabelInit, type Message, type Role } from '@lockgate/core-types';
import { isRecord, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { combineLabels } from './combine.js';

export interface LabeledMessageInit extends Message {
  /** Left out, it is inferred from the role. Given, it is the host's word, and a session takes it. */
  securityLabel?: LabelInit | undefined;
  /** The labels of what the message was made from. */
  sourceLabels?: readonly LabelInit[] | undefined;
  messageIndex?: number | undefined;
  metadata?: Readonly<Record<string, unknown>> | undefined;
}

export interface LabeledMessageData extends LabeledMessageInit {
  securityLabel: ContentLabel;
  /** Kept so that an inferred label does not come back from storage as the host's word. */
  labelInferred: boolean;
}

const MARK = Symbol.for('lockgate.labeled-message');
const LabelSchema = v.custom<LabelInit>(isRecord, 'Expected a label');

const InitSchema = v.strictObject({
  role: v.picklist(['system', 'user', 'assistant', 'tool']),
  content: v.union([v.string(), v.array(v.looseObject({ type: v.string() }))]),
  securityLabel: v.optional(LabelSchema),
  sourceLabels: v.optional(v.array(LabelSchema), []),
  messageIndex: v.optional(v.number()),
  metadata: v.optional(v.record(v.string(), v.unknown())),
});

/**
 * A message with its label. System and user messages are trusted, a tool's is untrusted, and an assistant's
 * inherits from its sources.
 *
 * @example
 * new LabeledMessage({ role: 'tool', content: 'A web page' }).isTrusted(); // false
 */
export class LabeledMessage implements Message {
  readonly role: Role;
  readonly content: Message['content'];
  readonly securityLabel: ContentLabel;
  readonly labelInferred: boolean;
  readonly sourceLabels: readonly ContentLabel[];
  readonly messageIndex: number | undefined;
  readonly metadata: Readonly<Record<string, unknown>> | undefined;

  constructor(init: LabeledMessageInit) {
    const { role, securityLabel, sourceLabels } = parseOptions(InitSchema, init, 'LabeledMessage');
    this.role = role;
    this.content = init.content;
    this.sourceLabels = sourceLabels.map((label) => new ContentLabel(label));
    this.labelInferred = securityLabel === undefined;
    this.securityLabel = securityLabel
      ? new ContentLabel(securityLabel)
      : combineLabels({ integrity: role === 'tool' ? 'untrusted' : 'trusted' }, ...sourceLabels);
    this.messageIndex = init.messageIndex;
    this.metadata = init.metadata;
    Object.defineProperty(this, MARK, { value: true });
  }

  isTrusted(): boolean {
    return this.securityLabel.integrity === 'trusted';
  }

  toDict(): LabeledMessageData {
    return { ...this };
  }

  /** Reads what `toDict` or `JSON.stringify` wrote. The label is believed, so never pass a client's data. */
  static fromDict({
    labelInferred,
    ...init
  }: LabeledMessageInit & { labelInferred?: boolean }): LabeledMessage {
    return new LabeledMessage(labelInferred ? { ...init, securityLabel: undefined } : init);
  }

  static fromMessage({ role, content }: Message, messageIndex?: number): LabeledMessage {
    return new LabeledMessage({ role, content, messageIndex });
  }

  /** False for a plain object with the same fields, which a client could have sent. */
  static isInstance(value: unknown): value is LabeledMessage {
    return isRecord(value) && MARK in value;
  }
}
