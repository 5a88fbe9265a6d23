import type { ApprovalRequest, Tool } from '@lockgate/core-types';
import type { ApprovalInput, PolicyVerdict, TrackedCall } from '@lockgate/labels-policy';
import type { Lane } from './assemble.js';

/** `block` also stands for a call that would end in an error. `args` are as the handler would get them. */
export type CallPreview = { action: 'block' } | { action: 'allow' | 'ask'; args: unknown };

export function prepare(lane: Lane, tool: Tool, args: unknown, fromHistory?: boolean): Promise<TrackedCall> {
  const restore = lane.pipeline.masking?.argumentRestorer(tool.name, lane.context);
  return lane.conversation.prepare(tool, args, { restore, fromHistory });
}

/** What to ask an approver about a call that the policy does not block. Nothing if it needs no approval. */
export function questionOf(
  { pipeline }: Lane,
  { tool, args, session }: TrackedCall,
  { action, violations }: PolicyVerdict,
): ApprovalInput | undefined {
  const violation = action === 'ask';
  const reasons = [
    ...(violation ? violations.map(({ detail }) => detail) : []),
    ...pipeline.gate.reasonsFor(tool),
  ];
  return reasons.length > 0 ? { session, tool, args, reasons, violation } : undefined;
}

async function foresee(
  lane: Lane,
  tool: Tool,
  args: unknown,
  fromHistory?: boolean,
): Promise<{ call: TrackedCall; question: ApprovalInput | undefined } | undefined> {
  try {
    const call = await prepare(lane, tool, args, fromHistory);
    const verdict = await lane.pipeline.policy.check(call);
    return verdict.action === 'block' ? undefined : { call, question: questionOf(lane, call, verdict) };
  } catch {
    // `callTool` meets the same fault, and is the one to report it.
    return undefined;
  }
}

export async function previewCall(
  lane: Lane,
  tool: Tool,
  args: unknown,
  { fromHistory }: { fromHistory?: boolean | undefined },
): Promise<CallPreview> {
  const foreseen = await foresee(lane, tool, args, fromHistory);
  if (!foreseen) return { action: 'block' };
  return { action: foreseen.question ? 'ask' : 'allow', args: foreseen.call.args };
}

export async function requestApproval(
  lane: Lane,
  tool: Tool,
  args: unknown,
): Promise<ApprovalRequest | undefined> {
  const { approver, gate, policy } = lane.pipeline;
  if (approver !== undefined || (!policy.mayAsk && gate.reasonsFor(tool).length === 0)) return undefined;
  const question = (await foresee(lane, tool, args))?.question;
  if (!question || gate.autoApproves(question)) return undefined;
  try {
    return await gate.request(question);
  } catch (error) {
    lane.pipeline.reportFault(error);
    return undefined;
  }
}
