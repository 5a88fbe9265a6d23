import { type AuditEventType, sessionKey } from '@lockgate/core-types';
import { isRecord } from '@lockgate/core-types/kit';
import type { AuditRecord } from '@lockgate/crypto-store';

export type Tone = 'plain' | 'guarded' | 'warning' | 'tainted' | 'blocked';

/** One record in words. Every text in it may be an attacker's. */
export interface Step {
  seq: number;
  timestamp: string;
  tone: Tone;
  badge: string;
  /** The tool or the source that the step is about. */
  subject: string;
  says: string;
  /** Named values: the arguments and the result, as JSON. */
  values: Array<[name: string, json: string]>;
  /** The model had read untrusted content by the end of this step. */
  inTaint: boolean;
}

export interface Counts {
  calls: number;
  blocked: number;
  warnings: number;
}

export interface Timeline extends Counts {
  /** Missing for the events that belong to no conversation. */
  id: string | undefined;
  user: string | undefined;
  tenant: string | undefined;
  isTainted: boolean;
  steps: Step[];
}

type Details = Readonly<Record<string, unknown>>;
type Wording = readonly [tone: Tone, badge: string, says?: string];

/** The most of one value that a page shows. It says how much more there is. */
const VALUE_LENGTH = 4000;

function textOf(value: unknown): string {
  const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  const more = text.length - VALUE_LENGTH;
  return more > 0
    ? `${text.slice(0, VALUE_LENGTH)}… (${more} more characters: see "lockgate audit query")`
    : text;
}

const listOf = (value: unknown): string =>
  textOf(Array.isArray(value) ? value.map(textOf).join(', ') : value);
const isUntrusted = (label: unknown): boolean => isRecord(label) && label.integrity === 'untrusted';

function levelOf(label: unknown): string {
  if (!isRecord(label)) return '';
  return [label.integrity, label.confidentiality === 'public' ? '' : label.confidentiality]
    .filter((word) => word && word !== 'trusted')
    .map(textOf)
    .join(', ');
}

function alertOf({ action, score, checksTriggered, reason }: Details): string | undefined {
  if (action === 'injection_scored')
    return `The text looks like a prompt injection (score ${Number(score).toFixed(2)}).`;
  if (action === 'injection_signs') return `Signs of a prompt injection: ${listOf(checksTriggered)}.`;
  return reason === undefined ? undefined : textOf(reason);
}

/** A row starts with the tool's name, and so do most reasons. */
const afterName = (text: string, name = ''): string =>
  text.startsWith(`${name} `) ? text.slice(name.length + 1) : text;

const answerOf = ({ approver, reason }: Details): string =>
  [approver && `By ${textOf(approver)}.`, textOf(reason)].filter(Boolean).join(' ');

/** An event with no words here shows its details as they are. */
const WORDINGS: Partial<Record<AuditEventType, (details: Details, record: AuditRecord) => Wording>> = {
  tool_call: ({ reason }, { success, error }) =>
    success ? ['plain', 'Ran', ''] : ['plain', 'Failed', textOf(error ?? reason)],
  tool_blocked: ({ reason }, { toolName }) => ['blocked', 'Blocked', afterName(textOf(reason), toolName)],
  input_blocked: ({ reason }) => ['blocked', 'Prompt blocked', textOf(reason)],
  output_blocked: ({ reason }) => ['blocked', 'Answer blocked', textOf(reason)],
  policy_violation: ({ reason }) => [
    'warning',
    'Not enforced',
    `It ran against the policy. ${textOf(reason)}`,
  ],
  security_alert: (details) => ['warning', 'Alert', alertOf(details)],
  context_tainted: ({ label }) => [
    isUntrusted(label) ? 'tainted' : 'guarded',
    isUntrusted(label) ? 'Tainted' : 'Confidential',
    `From here on, the conversation holds ${levelOf(label)} content.`,
  ],
  content_hidden: ({ label }) => [
    'guarded',
    'Hidden',
    `The model got a reference in place of ${levelOf(label) || 'the'} content.`,
  ],
  variable_inspected: ({ reason }) => [
    'plain',
    'Inspected',
    `The model read hidden content.${reason === undefined ? '' : ` Its reason: ${textOf(JSON.stringify(reason))}`}`,
  ],
  output_redacted: ({ matchedPatterns }) => [
    'guarded',
    'Redacted',
    `Removed from the answer: ${listOf(matchedPatterns)}.`,
  ],
  approval_requested: ({ reasons }) => ['plain', 'Asked', listOf(reasons)],
  approval_granted: (details) => ['guarded', 'Approved', answerOf(details)],
  approval_denied: (details) => ['plain', 'Denied', answerOf(details)],
};

function stepOf(record: AuditRecord, wasTainted: boolean): Step {
  const { seq, timestamp, type, toolName, toolInput, toolOutput, agentName, success } = record;
  const details = isRecord(record.details) ? record.details : {};
  const wording = Object.hasOwn(WORDINGS, type) ? WORDINGS[type]?.(details, record) : undefined;
  const [tone, badge, says]: Wording = wording ?? [success ? 'plain' : 'warning', type.replaceAll('_', ' ')];
  const values = {
    Arguments: toolInput,
    Result: toolOutput,
    Details: says === undefined ? record.details : undefined,
  };
  return {
    seq,
    timestamp,
    tone,
    badge,
    subject: textOf(toolName ?? (type === 'context_tainted' ? details.source : agentName)),
    says: says ?? textOf(record.error),
    values: Object.entries(values).flatMap(([name, value]) =>
      value === undefined || JSON.stringify(value) === '{}'
        ? []
        : [[name, textOf(JSON.stringify(value))] as [string, string]],
    ),
    inTaint: wasTainted || tone === 'tainted',
  };
}

function keyOf({ sessionId: id, userId: user, tenant }: AuditRecord): string {
  return id === undefined ? '' : sessionKey({ id, user, tenant });
}

/** The record at which each conversation was first tainted. */
export async function taintsOf(records: AsyncIterable<AuditRecord>): Promise<Map<string, number>> {
  const taints = new Map<string, number>();
  for await (const record of records)
    if (isUntrusted(record.details?.label) && !taints.has(keyOf(record)))
      taints.set(keyOf(record), record.seq);
  return taints;
}

/** Sorts records into conversations, in the order in which those began. `taints` may lie before the records. */
export async function timelinesOf(
  records: AsyncIterable<AuditRecord>,
  taints: ReadonlyMap<string, number> | undefined,
  onRecord: () => void,
): Promise<Timeline[]> {
  const timelines = new Map<string, Timeline>();
  for await (const record of records) {
    const { sessionId: id, userId: user, tenant, type } = record;
    const key = keyOf(record);
    const owner = id === undefined ? { user: undefined, tenant: undefined } : { user, tenant };
    const timeline = timelines.get(key) ?? {
      id,
      ...owner,
      isTainted: false,
      calls: 0,
      blocked: 0,
      warnings: 0,
      steps: [],
    };
    timelines.set(key, timeline);
    const step = stepOf(record, timeline.isTainted || (taints?.get(key) ?? record.seq) < record.seq);
    if (id === undefined && user !== undefined) step.values.unshift(['User', textOf(user)]);
    timeline.steps.push(step);
    timeline.isTainted = step.inTaint;
    if (type === 'tool_call') timeline.calls++;
    if (step.tone === 'blocked') timeline.blocked++;
    if (step.tone === 'warning') timeline.warnings++;
    onRecord();
  }
  return [...timelines.values()];
}
