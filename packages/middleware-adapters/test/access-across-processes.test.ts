import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { PostgresStore } from '@lockgate/crypto-store/postgres';
import { ApprovalGate, RateLimiter, RBACManager, SecureSessionManager } from '@lockgate/labels-policy';
import { startPostgres, type TestPostgres } from '@lockgate/test-kit/postgres';
import pg from 'pg';
import { RateLimiterPostgres } from 'rate-limiter-flexible';
import { afterAll, beforeAll, expect, test } from 'vitest';

const secret = 'a secret for tests, of 32 bytes or more';
const acme = { tenant: 'acme' };
const call = {
  session: { id: 'chat' },
  tool: { name: 'pay' },
  args: { to: 'bob' },
  reasons: [],
  violation: true,
};

let postgres: TestPostgres;
let store: PostgresStore;
let children: ChildProcess[] = [];

async function elsewhere(job: string, input?: unknown, child = children[0]!) {
  child.send({ job, input });
  return (await once(child, 'message'))[0].result;
}

/** Runs a job in both other processes at once, and adds up how many attempts got through. */
async function inBoth(job: string, input: unknown) {
  const [first, second] = await Promise.all(children.map((child) => elsewhere(job, input, child)));
  return first + second;
}

beforeAll(async () => {
  postgres = await startPostgres();
  store = new PostgresStore({ connectionString: postgres.url });
  const script = new URL('./access-process.ts', import.meta.url);
  children = [1, 2].map(() => fork(script, [postgres.url, secret], { execArgv: ['--import', 'tsx'] }));
  await inBoth('pending', undefined);
});

afterAll(async () => {
  for (const child of children) child.disconnect();
  await Promise.all(children.map((child) => once(child, 'exit')));
  await store.close();
  await postgres.stop();
});

test('a second process sees a session revoked', async () => {
  const sessions = new SecureSessionManager({ secretKey: secret, store });
  const token = await sessions.createSessionToken('ana', { sessionData: { plan: 'team' } });
  expect(await elsewhere('validateSession', token)).toMatchObject({ payload: { data: { plan: 'team' } } });
  await sessions.revokeToken(token);
  expect(await elsewhere('validateSession', token)).toMatchObject({
    valid: false,
    code: 'auth.token_revoked',
  });
});

test('a second process sees a role revoked', async () => {
  const rbac = new RBACManager({ jwtSecret: secret, store });
  await rbac.assignRole('ana', 'user', acme);
  const token = await rbac.generateToken('ana', acme);
  expect(await elsewhere('authorize', token)).toMatchObject({ sub: 'ana' });
  await rbac.revokeRole('ana', 'user', acme);
  expect(await elsewhere('authorize', token)).toMatchObject({ code: 'auth.permission_denied' });
});

test('a waiting call is answered from another process', async () => {
  let listed;
  const approver = async () => {
    listed = await elsewhere('pending');
    await elsewhere('approve', listed[0].id);
    return new Promise<boolean>(() => {});
  };
  const { status, id } = await new ApprovalGate({ store, approver, pollIntervalMs: 20 }).decide(call);
  expect(status).toBe('approved');
  expect(listed).toMatchObject([{ id, toolName: 'pay', args: call.args, violation: true }]);
});

test('an approval is used once, however many processes replay the call', async () => {
  const { id } = await new ApprovalGate({ store }).request(call);
  await elsewhere('approve', id);
  expect(await inBoth('useApproval', call)).toBe(1);
  expect(await elsewhere('approve', id)).toMatchObject({ code: 'approval.already_answered' });
});

test('forty parallel calls of a dollar share one budget of seven', async () => {
  const prices = { small: { inputPerMillion: 1, outputPerMillion: 1 } };
  expect(await inBoth('spend', { budgetUsd: 7, prices })).toBe(7);
});

test('a PostgreSQL limiter counts all processes, and lets nothing through once it is cut off', async () => {
  const options = { points: 9, duration: 3600, tableName: 'rate_limits' };
  const pool = new pg.Pool({ connectionString: postgres.url });
  const limiter = await new Promise<RateLimiter>((resolve, reject) => {
    const made = new RateLimiterPostgres({ ...options, storeClient: pool }, (error) =>
      error ? reject(error) : resolve(new RateLimiter({ limiter: made })),
    );
  });
  expect(await inBoth('attempt', options)).toBe(9);
  expect(await limiter.attempt('ana')).toMatchObject({ allowed: false });
  expect(await limiter.attempt(`\0'${'long'.repeat(1000)}`)).toEqual({ allowed: true });
  await pool.end();
  await expect(limiter.attempt('bob')).rejects.toMatchObject({ code: 'rate.limiter_failed' });
});
