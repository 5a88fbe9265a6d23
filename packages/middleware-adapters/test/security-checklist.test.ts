import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileAuditLog, SecureAPIKeyManager } from '@lockgate/crypto-store';
import { RBACManager, SecureSessionManager, securityAuditChecklist } from '@lockgate/labels-policy';
import { expect, onTestFinished, test, vi } from 'vitest';

const secret = 'a secret for tests, of 32 bytes or more';
const DAY = 86_400_000;

test('the checklist follows the state of the real vault, sessions, log and roles', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  // Nothing is logged, so the file is never made.
  const path = join(tmpdir(), 'lockgate-checklist.jsonl');
  const parts = {
    vault: new SecureAPIKeyManager({ masterPassword: secret, env: {} }),
    sessions: new SecureSessionManager(),
    auditLog: new FileAuditLog({ path, encryption: secret }),
    rbac: new RBACManager(),
    countVulnerabilities: () => 0,
  };
  const notPassing = async (changes = {}) =>
    Object.entries(await securityAuditChecklist({ ...parts, ...changes }))
      .filter(([, { status }]) => status !== 'pass')
      .map(([name, { status }]) => `${name}: ${status}`);
  await parts.vault.storeApiKey('search', 'first');
  await parts.sessions.createSessionToken('ana', { expiresInMinutes: 1_000_000 });
  await parts.rbac.recordPermissionReview('ops');
  expect(await notPassing()).toEqual([]);
  expect(await notPassing({ auditLog: new FileAuditLog({ path }), countVulnerabilities: () => 2 })).toEqual([
    'logsEncrypted: fail',
    'dependenciesUpdated: fail',
  ]);

  vi.advanceTimersByTime(30 * DAY);
  expect(await notPassing()).toEqual(['unusedSessionsCleaned: fail', 'permissionsReviewed: fail']);
  vi.advanceTimersByTime(60 * DAY);
  await parts.sessions.cleanupSessions();
  await parts.rbac.recordPermissionReview('ops');
  expect(await notPassing()).toEqual(['apiKeysRotated: fail']);
  await parts.vault.rotateApiKey('search', 'second');
  expect(await notPassing()).toEqual([]);
});
