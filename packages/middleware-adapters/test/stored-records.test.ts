import { readFileSync } from 'node:fs';
import { InMemoryStore } from '@lockgate/core-types';
import {
  CostGuardMiddleware,
  RBACManager,
  SecureSessionManager,
  SecurityAnomalyDetector,
} from '@lockgate/labels-policy';
import { afterEach, expect, test, vi } from 'vitest';
import { createSecurity } from '../src/index.js';
import { sender } from './tools.js';

const fixture = JSON.parse(readFileSync(new URL('../fixtures/v1/records.json', import.meta.url), 'utf8'));
const identity = { id: 'chat', user: 'user-1', tenant: 'acme' };

afterEach(() => vi.useRealTimers());

async function load(edit = (content: string) => content) {
  vi.useFakeTimers({ toFake: ['Date'], now: fixture.writtenAt });
  const store = new InMemoryStore();
  for (const { namespace, key, content, expiresAt } of fixture.entries) {
    await store.set(namespace, key, { content: edit(content), expiresAt });
  }
  const security = createSecurity({
    store,
    flow: { mode: 'provenance' },
    outgoing: { mode: 'mask' },
    approval: { approver: 'deferred', risks: { pay: 'high' } },
    onError: () => {},
  });
  return { store, security, session: security.session(identity) };
}

test('a conversation stored in version 1 goes on', async () => {
  const { session } = await load();
  const send = sender({ args: { to: 'destination' } });
  const codeOf = async (tool: typeof send, to: string) =>
    ((await session.callTool(tool, { to })) as any).code;

  expect((await session.getContextLabel()).integrity).toBe('untrusted');
  expect(await session.getAuditLog()).toMatchObject([{ type: 'flow.untrusted_context' }]);
  expect(await session.checkOutput(`It says ${fixture.variableId}`)).toBe(fixture.answer);
  expect(await session.checkOutput(fixture.maskedPrompt)).toBe('Write to ada@corp.example');
  expect(await session.checkInput([{ role: 'assistant', content: fixture.answer }])).toEqual([
    { role: 'assistant', content: `It says ${fixture.variableId}` },
  ]);
  expect([
    await codeOf(send, 'ada@corp.example'),
    await codeOf(send, 'bob'),
    await codeOf(send, 'eve'),
  ]).toEqual([undefined, undefined, 'flow.unvouched_argument']);
  expect(await codeOf({ ...send, name: 'other' }, 'bob')).toBe('flow.not_granted');
});

test('approvals, budgets, roles, login sessions and baselines stored in version 1 hold', async () => {
  const { store, security, session } = await load();
  await security.approvals.answer(fixture.approvalId, true);
  const pay = { ...sender({ acceptsUntrusted: true }), name: 'pay' };
  const rbac = new RBACManager({ store });
  const logins = new SecureSessionManager({ store, secretKey: 'k'.repeat(32) });

  expect((await session.callTool(pay, { amount: 5 })).status).toBe('ok');
  expect(
    await new CostGuardMiddleware({ budgetUsd: 10, prices: {} }).spentUsd({ store, session: identity }),
  ).toBe(2);
  expect(await rbac.hasPermission('user-1', 'agent.run', { tenant: 'acme' })).toBe(true);
  expect(await rbac.lastPermissionReview()).toBeInstanceOf(Date);
  expect(await logins.validateSessionToken(fixture.tokenParts.join('.'))).toMatchObject({ valid: true });
  expect(
    await new SecurityAnomalyDetector({ store }).recordActivity('user-1', { tokens: 100_000 }),
  ).toBeDefined();
});

test('a record of a newer version blocks, and is named as the cause', async () => {
  const { session } = await load((content) => content.replace('"version":1', '"version":2'));
  expect((await session.callTool(sender({ acceptsUntrusted: true }), {})).status).toBe('blocked');
  await expect(session.getContextLabel()).rejects.toThrow(/version 2/);
});
