import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { RBACManager } from './rbac.js';
import { SecureSessionManager } from './sessions.js';

const secret = 'a secret for tests, of 32 bytes or more';
const rbac = new RBACManager({ jwtSecret: secret });
const sessions = new SecureSessionManager({ secretKey: secret });
const acme = { tenant: 'acme' };

const sign = (claims, alg = 'HS256', key = secret) =>
  new SignJWT(claims).setProtectedHeader({ alg }).sign(Buffer.from(key));

const access = {
  issue: (options) => rbac.generateToken('ana', options),
  check: (token, options = {}) =>
    rbac.validateToken(token, options).then(
      ({ sub }) => sub,
      ({ code }) => code,
    ),
};
const login = {
  issue: (options) => sessions.createSessionToken('ana', options),
  check: (token, options = {}) =>
    sessions
      .validateSessionToken(token, options)
      .then((result) => (result.valid ? result.payload.userId : result.code)),
};

afterEach(() => vi.useRealTimers());

describe.each([
  ['an access token', access, login, 3600],
  ['a session token', login, access, 1800],
])('%s', (_name, { issue, check }, otherKind, lifetime) => {
  test('is good until it expires', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const token = await issue({});
    vi.advanceTimersByTime((lifetime - 1) * 1000);
    expect(await check(token)).toBe('ana');
    vi.advanceTimersByTime(1000);
    expect(await check(token)).toBe('auth.token_expired');
  });

  test.each([{ sub: 'root' }, { tenant: 'globex' }, { exp: 9e9 }])(
    'altered to %j is refused',
    async (change) => {
      const token = await issue(acme);
      const payload = Buffer.from(JSON.stringify({ ...decodeJwt(token), ...change })).toString('base64url');
      expect(await check(token.split('.').with(1, payload).join('.'))).toBe('auth.token_invalid');
    },
  );

  test('is refused unsigned, by another key or algorithm, or with no expiry', async () => {
    const token = await issue({});
    const claims = decodeJwt(token);
    expect(await check(await sign(claims))).toBe('ana');
    for (const forged of [
      new UnsecuredJWT(claims).encode(),
      token.replace(/[^.]+$/, ''),
      await sign(claims, 'HS256', `${secret}!`),
      await sign(claims, 'HS512'),
      await sign({ ...claims, exp: undefined }),
    ]) {
      expect(await check(forged)).toBe('auth.token_invalid');
    }
  });

  test('is refused in another tenant', async () => {
    const token = await issue(acme);
    expect(await check(token, acme)).toBe('ana');
    expect(await check(token, { tenant: 'globex' })).toBe('auth.wrong_tenant');
    expect(await check(token, { tenant: undefined })).toBe('auth.wrong_tenant');
    expect(await check(await issue({}), acme)).toBe('auth.wrong_tenant');
  });

  test('is not the other kind, though they share a secret', async () => {
    expect(await check(await otherKind.issue({}))).toBe('auth.token_invalid');
  });

  test('is not junk', async () => {
    for (const junk of ['', '..', undefined, 7, 'a'.repeat(1e6)])
      expect(await check(junk)).toBe('auth.token_invalid');
  });
});

test('a short secret is refused without being quoted', () => {
  for (const make of [
    () => new RBACManager({ jwtSecret: 'hunter2' }),
    () => new SecureSessionManager({ secretKey: 'hunter2' }),
  ]) {
    expect(make).toThrow('at least 32 bytes');
    expect(make).not.toThrow('hunter2');
  }
});

test('tokens need a secret', async () => {
  await expect(new RBACManager().generateToken('ana')).rejects.toThrow('"jwtSecret"');
});
