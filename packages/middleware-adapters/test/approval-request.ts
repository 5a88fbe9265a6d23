import type { ApprovalRequest, ApprovalResult, Approver } from '@lockgate/core-types';

export function approvalRequest(changes: Partial<ApprovalRequest> = {}): ApprovalRequest {
  return {
    id: 'apr.1',
    session: { id: 'chat', user: 'ana' },
    toolName: 'pay',
    args: { to: 'bob' },
    risk: 'high',
    reasons: ['The payee is new.'],
    violation: true,
    expiresAt: Date.now() + 300_000,
    ...changes,
  };
}

export async function ask(
  approver: Approver,
  changes: Partial<ApprovalRequest> = {},
  signal: AbortSignal = new AbortController().signal,
): Promise<ApprovalResult> {
  return approver(approvalRequest(changes), { signal });
}

/** For `vi.waitFor`. It only catches a hang. */
export const PATIENTLY = { timeout: 60_000, interval: 10 };
