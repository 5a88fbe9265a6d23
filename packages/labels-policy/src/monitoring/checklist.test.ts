import { InMemoryAuditSink } from '@lockgate/core-types';
import { expect, test } from 'vitest';
import { RBACManager } from '../identity/rbac.js';
import { securityAuditChecklist } from './checklist.js';

// The passes and failures are tested against the real vault and log, in middleware-adapters.
const statuses = async (options) =>
  Object.values(await securityAuditChecklist(options)).map(({ status }) => status);

test('what it is not given is unknown', async () => {
  expect(await statuses({})).toEqual(Array(5).fill('unknown'));
});

test('what a source cannot tell is unknown', async () => {
  const options = {
    vault: { listApiKeys: () => [] },
    sessions: { countInactiveSessions: () => Promise.reject(new Error('store down')) },
    auditLog: new InMemoryAuditSink(),
    rbac: new RBACManager(),
    countVulnerabilities: () => Number.NaN,
  };
  expect(await statuses(options)).toEqual(Array(5).fill('unknown'));
  expect((await securityAuditChecklist(options)).unusedSessionsCleaned.detail).toContain('store down');
});
