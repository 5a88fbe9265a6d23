import { InMemoryAuditSink, InMemoryStore } from '@lockgate/core-types';
import { RBACManager } from '@lockgate/labels-policy';
import express from 'express';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { serve } from '../../test/loopback.js';
import { claimsOf, secureFetch, secureNode } from './index.js';

const APP = 'https://app.example.com';
const jwtSecret = 'a secret for tests, of 32 bytes or more';
const rbac = new RBACManager({ jwtSecret });
for (const user of ['ana', 'bob']) await rbac.assignRole(user, 'user', { tenant: 'acme' });
const auth = { rbac, permission: 'execute_agent', tenant: 'acme' };

const as = async (user, tenant = 'acme') => ({
  headers: { authorization: `Bearer ${await rbac.generateToken(user, { tenant })}` },
});
const preflight = (origin) => ({
  method: 'OPTIONS',
  headers: { origin, 'access-control-request-method': 'POST' },
});
const corsOf = ({ headers }) =>
  Object.fromEntries([...headers].filter(([name]) => name.startsWith('access-control-')));

async function over(listener) {
  const url = await serve(listener);
  return (init?) => fetch(url, init);
}

const servers = {
  Fetch(options, handle) {
    const handler = secureFetch((request) => new Response(handle(request)), {
      clientAddress: () => '192.0.2.1',
      ...options,
    });
    return (init?) => handler(new Request('https://api.example.com', init));
  },
  'node:http'(options, handle) {
    const guard = secureNode(options);
    return over((request, response) => guard(request, response, () => response.end(handle(request))));
  },
  Express: (options, handle) =>
    over(express().use(secureNode(options), (request, response) => response.send(handle(request)))),
};

describe.each(Object.entries(servers))('%s', (_name, server) => {
  async function start(options) {
    const handle = vi.fn((request) => (options.auth ? claimsOf(request).sub : 'ok'));
    return { handle, send: await server(options, handle) };
  }

  test('allows no origin by default', async () => {
    const { send } = await start({});
    const [asked, plain] = [await send(preflight(APP)), await send({ headers: { origin: APP } })];
    expect([asked.status, plain.status]).toEqual([403, 200]);
    expect([corsOf(asked), corsOf(plain)]).toEqual([{}, {}]);
  });

  test('answers a listed origin, with no token for the preflight, and no look-alike', async () => {
    const { send, handle } = await start({ auth, cors: { allowOrigins: [APP], allowCredentials: true } });
    const asked = await send(preflight(APP));
    expect(asked.status).toBe(204);
    expect(corsOf(asked)).toEqual({
      'access-control-allow-origin': APP,
      'access-control-allow-credentials': 'true',
      'access-control-allow-methods': 'GET, POST',
      'access-control-allow-headers': 'Authorization, Content-Type',
      'access-control-max-age': '600',
    });
    expect(corsOf(await send({ headers: { origin: APP } }))).toMatchObject({
      'access-control-allow-origin': APP,
    });
    for (const origin of [`${APP}.evil.example`, `${APP}:8443`, 'http://app.example.com', 'null', '*']) {
      const refused = await send(preflight(origin));
      expect([refused.status, corsOf(refused), refused.headers.get('vary')]).toEqual([403, {}, 'Origin']);
    }
    expect((await send({ method: 'OPTIONS' })).status).toBe(401);
    expect(handle).not.toHaveBeenCalled();
  });

  test('sets the security headers on answers and refusals', async () => {
    const { send } = await start({ auth });
    for (const { headers } of [await send(await as('ana')), await send()]) {
      expect(Object.fromEntries(headers)).toMatchObject({
        'x-content-type-options': 'nosniff',
        'x-frame-options': 'DENY',
        'x-xss-protection': '1; mode=block',
        'strict-transport-security': 'max-age=31536000; includeSubDomains',
        'content-security-policy': "default-src 'self'",
        'referrer-policy': 'no-referrer',
      });
      expect(headers.has('x-powered-by')).toBe(false);
    }
  });

  test('lets in only a valid token with the permission, and audits the rest', async () => {
    const audit = new InMemoryAuditSink();
    const { send, handle } = await start({ auth, audit });
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - 7_200_000 });
    const expired = await as('ana').finally(() => vi.useRealTimers());
    const cases = [
      [{}, 401, 'http.token_missing'],
      [{ headers: { authorization: 'Basic YW5hOg==' } }, 401, 'http.token_missing'],
      [{ headers: { authorization: 'Bearer a.b.c' } }, 401, 'auth.token_invalid'],
      [expired, 401, 'auth.token_expired'],
      [await as('ana', 'globex'), 403, 'auth.wrong_tenant'],
      [await as('eve'), 403, 'auth.permission_denied'],
    ] as const;
    for (const [init, status, code] of cases) {
      const response = await send(init);
      expect([response.status, await response.json()]).toMatchObject([status, { error: { code } }]);
      expect(response.headers.get('www-authenticate')).toMatch(/^Bearer/);
      expect(audit.events.at(-1)).toMatchObject({ ipAddress: expect.any(String), details: { code } });
    }
    expect(handle).not.toHaveBeenCalled();
    expect(await (await send(await as('ana'))).text()).toBe('ana');
  });

  test('limits each user apart', async () => {
    const { send } = await start({ auth, rateLimit: { perUser: { maxAttempts: 2, windowSeconds: 3600 } } });
    const responses = await Promise.all([1, 2, 3, 4].map(async () => send(await as('ana'))));
    expect(responses.map(({ status }) => status).sort()).toEqual([200, 200, 429, 429]);
    expect(Number(responses.find(({ ok }) => !ok)!.headers.get('retry-after'))).toBeGreaterThan(3000);
    expect((await send(await as('bob'))).status).toBe(200);
  });

  test('limits an address before the token, whatever X-Forwarded-For claims', async () => {
    const { send } = await start({
      auth,
      rateLimit: { perAddress: { maxAttempts: 1, windowSeconds: 3600 } },
    });
    const from = async (address) => (await send({ headers: { 'x-forwarded-for': address } })).status;
    expect([await from('192.0.2.8'), await from('192.0.2.9')]).toEqual([401, 429]);
  });

  test('a failing store gives 503, and only the host learns why', async () => {
    const store = new InMemoryStore();
    vi.spyOn(store, 'get').mockRejectedValue(new Error('db.internal is down'));
    const onError = vi.fn();
    const { send, handle } = await start({
      auth: { ...auth, rbac: new RBACManager({ jwtSecret, store }) },
      onError,
    });
    const response = await send(await as('ana'));
    expect(response.status).toBe(503);
    expect(await response.text()).not.toContain('db.internal');
    expect(onError.mock.calls).toMatchObject([[{ message: 'db.internal is down' }]]);
    expect(handle).not.toHaveBeenCalled();
  });

  test('reads CORS from the environment', async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('LOCKGATE_CORS_ALLOWED_ORIGINS', `["${APP}"]`);
    vi.stubEnv('LOCKGATE_CORS_ALLOW_CREDENTIALS', 'true');
    vi.stubEnv('LOCKGATE_CORS_ALLOW_METHODS', '["get", "PUT"]');
    vi.stubEnv('LOCKGATE_CORS_ALLOW_HEADERS', '["X-Trace"]');
    vi.stubEnv('LOCKGATE_CORS_MAX_AGE', '3600');
    expect(Object.values(corsOf(await (await start({})).send(preflight(APP))))).toEqual([
      'true',
      'X-Trace',
      'GET, PUT',
      APP,
      '3600',
    ]);
  });
});

test('the permission and the tenant can come from the route', async () => {
  const guard = secureNode<any>({
    auth: { rbac, permission: ({ params }) => params.action, tenant: ({ params }) => params.tenant },
  });
  const url = await serve(express().get('/:tenant/:action', guard, (_request, response) => response.end()));
  const statusOf = async (path) => (await fetch(`${url}/${path}`, await as('ana'))).status;
  expect(await Promise.all(['acme/read_data', 'acme/view_logs', 'globex/read_data'].map(statusOf))).toEqual([
    200, 403, 403,
  ]);
});

test('claimsOf fails on a route that nothing guards', () => {
  expect(() => claimsOf(new Request(APP))).toThrow('did not pass');
});

test.each([
  [{ rateLimit: { perUser: {} } }, 'needs "auth"'],
  [{ rateLimit: { perAddress: {} } }, 'needs "clientAddress"'],
  [{ auth: { rbac } }, '"auth.permission" is required'],
  [{ auth: { ...auth, anyTenant: true } }, 'not both'],
  [{ permission: 'admin' }, 'unknown option "permission"'],
])('bad options are refused at the start (%#)', (options, message) => {
  expect(() => secureFetch(() => new Response(), options as any)).toThrow(message);
});
