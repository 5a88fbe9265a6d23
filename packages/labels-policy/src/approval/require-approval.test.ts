import { tool } from '@lockgate/core-types';
import * as v from 'valibot';
import { afterEach, expect, test, vi } from 'vitest';
import { ApprovalGate } from './gate.js';
import { requireApproval } from './require-approval.js';

const input = { to: 'bob' };
const mailTool = () =>
  tool({
    name: 'send_email',
    description: 'Sends an email.',
    input: v.object({ to: v.string() }),
    handler: vi.fn(() => 'sent'),
    permissions: { scopes: ['mail'] },
  });

afterEach(() => vi.useRealTimers());

test('asks before every call, and leaves the original tool alone', async () => {
  const mail = mailTool();
  const onApprove = vi.fn(() => ({ approved: true }));
  const safe = requireApproval(mail, { onApprove });
  expect([await safe.handler(input), await safe.handler(input)]).toEqual(['sent', 'sent']);
  expect(onApprove.mock.calls).toMatchObject([[{ tool: mail, input }], [{ tool: mail, input }]]);
  expect(safe.permissions).toEqual({ scopes: ['mail'], requireApproval: true });
  expect(mail.permissions).toEqual({ scopes: ['mail'] });
});

test('a denial throws tool.approval_denied with its reason', async () => {
  const mail = mailTool();
  const safe = requireApproval(mail, { onApprove: () => ({ approved: false, reason: 'Not today' }) });
  await expect(safe.handler(input)).rejects.toMatchObject({
    code: 'tool.approval_denied',
    message: expect.stringContaining('Not today'),
  });
  expect(mail.handler).not.toHaveBeenCalled();
});

test.each([
  [undefined, 300_000],
  [30_000, 30_000],
])('with the timeout %s it denies after %i ms, and a late yes runs nothing', async (timeout, ms) => {
  vi.useFakeTimers();
  const mail = mailTool();
  const onApprove = () => new Promise<boolean>((resolve) => setTimeout(resolve, ms + 1000, true));
  const failed = vi.fn();
  Promise.resolve(requireApproval(mail, { onApprove, timeout }).handler(input)).catch(failed);
  await vi.advanceTimersByTimeAsync(ms - 1);
  expect(failed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(2000);
  expect(failed.mock.calls).toMatchObject([[{ details: { reason: 'Approval timed out' } }]]);
  expect(mail.handler).not.toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});

test('the list form returns a text on denial, which in a session is a block', async () => {
  const approver = vi.fn().mockResolvedValueOnce(true).mockResolvedValue(false);
  const [safe] = requireApproval([mailTool()], approver);
  expect(await safe!.handler(input)).toBe('sent');
  expect(await safe!.handler(input)).toBe('Tool execution denied by user');
  await expect(safe!.handler(input, { session: { id: 'chat' } })).rejects.toMatchObject({
    code: 'tool.approval_denied',
  });
  expect(approver).toHaveBeenCalledWith('send_email', input);
});

test('the gate does not ask a second time, unless the handler was swapped', () => {
  const safe = requireApproval(mailTool(), { onApprove: () => true });
  expect(new ApprovalGate().reasonsFor({ ...safe })).toEqual([]);
  expect(new ApprovalGate().reasonsFor({ ...safe, handler: () => 'sent' })).toHaveLength(1);
});

test('mixed signatures are refused', () => {
  expect(() => (requireApproval as any)(mailTool(), () => true)).toThrow('takes a tool and');
  expect(() => (requireApproval as any)([mailTool()], { onApprove: () => true })).toThrow('takes a tool and');
});
