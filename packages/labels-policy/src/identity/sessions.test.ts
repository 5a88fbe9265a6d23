import { InMemoryAuditSink, InMemoryStore } from '@lockgate/core-types';
import { decodeJwt } from 'jose';
import { afterEach, expect, test, vi } from 'vitest';
import { SecureSessionManager } from './sessions.js';

const isValid = async (sessions, token) => (await sessions.validateSessionToken(token)).valid;

afterEach(() => vi.useRealTimers());

test('data comes back from the store, and is not in the token', async () => {
  const sessions = new SecureSessionManager();
  const token = await sessions.createSessionToken('ana', { sessionData: { plan: 'team' } });
  expect(await sessions.validateSessionToken(token)).toMatchObject({
    valid: true,
    payload: { userId: 'ana', data: { plan: 'team' } },
  });
  expect(JSON.stringify(decodeJwt(token))).not.toContain('team');
  await expect(
    sessions.createSessionToken('ana', { sessionData: { at: new Date() } as any }),
  ).rejects.toThrow('plain JSON');
});

test('a revoked session stays revoked, even when it was in use at that moment', async () => {
  const audit = new InMemoryAuditSink();
  const sessions = new SecureSessionManager({ audit });
  const token = await sessions.createSessionToken('ana');
  const results = await Promise.all([
    isValid(sessions, token),
    sessions.revokeToken(token),
    isValid(sessions, token),
  ]);
  expect(results[1]).toBe(true);
  expect(await sessions.validateSessionToken(token)).toMatchObject({
    valid: false,
    code: 'auth.token_revoked',
  });
  expect([await sessions.revokeToken(token), await sessions.revokeToken('junk')]).toEqual([false, false]);
  expect(audit.events.filter(({ type }) => type === 'logout')).toMatchObject([{ userId: 'ana' }]);
});

test('revokeUserSessions ends those of one user in one tenant', async () => {
  const sessions = new SecureSessionManager();
  const owners = [
    ['ana', 'acme'],
    ['ana', 'acme'],
    ['ana', 'globex'],
    ['bob', 'acme'],
  ] as const;
  const tokens = await Promise.all(
    owners.map(([user, tenant]) => sessions.createSessionToken(user, { tenant })),
  );
  expect(await sessions.revokeUserSessions('ana', { tenant: 'acme' })).toBe(2);
  expect(await Promise.all(tokens.map((token) => isValid(sessions, token)))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test('clean-up ends idle sessions only', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const sessions = new SecureSessionManager({ inactiveAfterMinutes: 10 });
  const [idle, busy] = [await sessions.createSessionToken('ana'), await sessions.createSessionToken('bob')];
  vi.advanceTimersByTime(6 * 60_000);
  await sessions.validateSessionToken(busy);
  vi.advanceTimersByTime(6 * 60_000);
  expect(await sessions.countInactiveSessions()).toBe(1);
  expect(await sessions.cleanupSessions()).toBe(1);
  expect([await isValid(sessions, idle), await isValid(sessions, busy)]).toEqual([false, true]);
});

test('a shared store needs a shared key, and its failure is no verdict', async () => {
  const store = new InMemoryStore();
  expect(() => new SecureSessionManager({ store })).toThrow('"secretKey" is required');
  const sessions = new SecureSessionManager({ store, secretKey: new Uint8Array(32).fill(7) });
  const token = await sessions.createSessionToken('ana');
  vi.spyOn(store, 'update').mockRejectedValue(new Error('down'));
  await expect(sessions.validateSessionToken(token)).rejects.toThrow('down');
});
