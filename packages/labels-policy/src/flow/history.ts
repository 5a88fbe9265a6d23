import {
  type ContentLabel,
  type ContentPart,
  hasText,
  LockgateError,
  type Message,
  mapMessageText,
  messageText,
  type OtherPart,
  type Role,
} from '@lockgate/core-types';
import { assertText, findUntrustedSpans, isRecord, stringsIn } from '@lockgate/core-types/kit';
import { CLEAN, join, UNTRUSTED } from '../labels/combine.js';
import { LabeledMessage } from '../labels/labeled-message.js';
import type { EvidenceFact } from '../provenance/evidence.js';
import { callPayload, digest, parseJsonText } from './digest.js';
import type { Knowledge } from './knowledge.js';
import type { ValueLimits } from './size-budget.js';

/** Says whether the host stands behind a tool or assistant message that the session did not see being made. */
export type Vouch = boolean | ((message: Message, index: number) => boolean);

export interface HistoryReading {
  /** The messages, with expanded answers folded back into references. */
  messages: Message[];
  /** The label of what is new in them. */
  label: ContentLabel;
  /** The untrusted texts among what is new. */
  untrustedTexts: string[];
  seen: string[];
  evidence: EvidenceFact[];
  /** To be run once the reading is stored. They spare the next one the same messages. */
  keep: Array<() => void>;
}

export interface HistoryRules extends ValueLimits {
  vouch: Vouch;
  /** The label of a tool or assistant message that nobody accounts for. */
  unknown: ContentLabel;
  gatherEvidence: boolean;
}

const ROLES: readonly unknown[] = ['system', 'user', 'assistant', 'tool'];

// A user who writes "yes" is not quoting an answer that happened to be "yes".
const SHORTEST_QUOTED_ANSWER = 40;

const RESULT_FIELDS = ['output', 'result', 'content', 'text'];

const isToolResult = (part: ContentPart): boolean =>
  part.type === 'tool-result' || part.type === 'tool_result';

function assertMessage(message: unknown, index: number): asserts message is Message {
  const { role, content } = isRecord(message) ? message : ({} as Partial<Message>);
  const validParts = Array.isArray(content) && content.every((part) => typeof part?.type === 'string');
  if (ROLES.includes(role) && (typeof content === 'string' || validParts)) return;
  throw new LockgateError(
    'input.invalid',
    `Message ${index} needs a role (${ROLES.join(', ')}) and content that is a string or a list of parts.`,
  );
}

/** What a part gives the model to read, without the ids and settings that a framework adds. */
function payloadOf(part: ContentPart): unknown {
  const fields = part as OtherPart;
  if (part.type === 'tool-call') return callPayload(fields.toolName, fields.input ?? fields.args);
  if (!isToolResult(part)) return hasText(part) ? part.text : part;
  // A result in a field that is not known here must not pass as an empty one.
  const output = RESULT_FIELDS.map((field) => fields[field]).find((value) => value !== undefined);
  if (output === undefined) return part;
  const isEnvelope = isRecord(output) && /^(error-)?(text|json)$|^content$/.test(String(output.type));
  return isEnvelope ? output.value : output;
}

/** A host may send a result as it is, as JSON, or inside the outcome that `callTool` returned. */
function isKnownAs(payload: unknown, known: (digest: string) => boolean): boolean {
  const value = typeof payload === 'string' ? parseJsonText(payload) : payload;
  if (value !== payload && value !== undefined && known(digest(value))) return true;
  const isOutcome =
    isRecord(value) && Object.keys(value).every((key) => key === 'status' || key === 'result');
  return isOutcome && value.status === 'ok' && known(digest(value.result));
}

/** Works out what a prompt adds to the context (rule 3). It changes nothing. */
export function readHistory(
  messages: readonly Message[],
  knowledge: Knowledge,
  rules: HistoryRules,
): HistoryReading {
  if (!Array.isArray(messages)) throw new LockgateError('input.invalid', 'Expected a list of messages.');
  const reading: HistoryReading = {
    messages: [],
    label: CLEAN,
    untrustedTexts: [],
    seen: [],
    evidence: [],
    keep: [],
  };
  const fresh = new Set<string>();
  const known = (name: string): boolean => knowledge.seen.has(name) || fresh.has(name);

  function fold(text: string, role: Role): string {
    assertText(text, rules.maxTextLength);
    if (role !== 'assistant' && text.length < SHORTEST_QUOTED_ANSWER) return text;
    return (knowledge.answers.size > 0 && knowledge.answers.get(digest(text))) || text;
  }

  function admit(payload: unknown, label: ContentLabel, from?: 'user' | 'system' | 'result'): void {
    if (payload === '' || payload == null) return;
    const texts = stringsIn(payload, rules.maxDepth);
    // The user's words count as theirs even when a tool has returned the same text before.
    const name = from === 'user' || from === 'system' ? digest([from, payload]) : digest(payload);
    if (known(name) || (!from && isKnownAs(payload, known))) return;
    fresh.add(name);
    reading.label = join(reading.label, label);
    if (label.integrity === 'untrusted') reading.untrustedTexts.push(texts.join('\n'));
    else if (from && rules.gatherEvidence) reading.evidence.push({ kind: 'trusted', from, texts });
  }

  function readSpans(text: string, label: ContentLabel): string[] {
    const outside: string[] = [];
    let from = 0;
    for (const { start, end } of findUntrustedSpans(text)) {
      outside.push(text.slice(from, start));
      admit(text.slice(start, end), join(label, UNTRUSTED));
      from = end;
    }
    return [...outside, text.slice(from)];
  }

  messages.forEach((given: unknown, index) => {
    if (knowledge.lastPrompt.holds(given, index)) {
      reading.messages.push(given as Message);
      return;
    }
    assertMessage(given, index);
    const labelled = LabeledMessage.isInstance(given) ? given : undefined;
    const plain = labelled ? { role: given.role, content: given.content } : given;
    const message = mapMessageText(plain, (text) => fold(text, given.role));
    const { role, content } = message;
    const vouched =
      labelled?.labelInferred === false ||
      (typeof rules.vouch === 'function' ? rules.vouch(given, index) === true : rules.vouch);
    const sources = labelled?.labelInferred === false ? [labelled.securityLabel] : labelled?.sourceLabels;
    const stated = (sources ?? []).reduce(join, CLEAN);
    reading.label = join(reading.label, stated);
    reading.messages.push(message);

    const words = readSpans(messageText(message), stated);
    const spoken = role === 'user' || role === 'system' ? role : undefined;
    if (spoken && (rules.gatherEvidence || stated.integrity === 'untrusted')) admit(words, stated, spoken);

    // Some providers carry tool results inside user messages.
    const parts = typeof content === 'string' ? [{ type: 'text', text: content }] : content;
    for (const part of spoken ? parts.filter(isToolResult) : parts) {
      const payload = payloadOf(part);
      if (!vouched) admit(payload, join(stated, rules.unknown));
      else if (stringsIn(payload, rules.maxDepth).some((text) => findUntrustedSpans(text).length > 0)) {
        admit(payload, join(stated, UNTRUSTED));
      } else admit(payload, stated, role === 'tool' ? 'result' : undefined);
    }
    if (message === given) reading.keep.push(knowledge.lastPrompt.stage(given, index));
  });
  reading.seen = [...fresh];
  return reading;
}
