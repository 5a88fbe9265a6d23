import { InMemoryAuditSink, InMemoryStore } from '@lockgate/core-types';
import { expect, test, vi } from 'vitest';
import { Permission } from './permissions.js';
import { RBACManager } from './rbac.js';
import { requirePermission } from './require-permission.js';

const jwtSecret = 'a secret for tests, of 32 bytes or more';
const acme = { tenant: 'acme' };

test.each([
  ['viewer', ['read_data', 'view_logs']],
  ['user', ['read_data', 'write_data', 'execute_agent']],
  ['admin', Object.values(Permission)],
])('the default role %s', async (role, granted) => {
  const rbac = new RBACManager();
  await rbac.assignRole('ana', role);
  for (const permission of Object.values(Permission)) {
    expect(await rbac.checkPermission('ana', permission)).toBe(granted.includes(permission));
    expect(await rbac.checkPermission('bob', permission)).toBe(false);
  }
});

test.each([
  ['agent.*', 'agent.run', true],
  ['agent.*', 'agent.run.fast', true],
  ['agent.*', 'agents.run', false],
  ['agent.*', 'agent', false],
  ['fs:*', 'fs:read', true],
  ['agent.run', 'agent.*', false],
  ['*', 'anything', true],
  ['admin', 'anything', true],
  ['admin.read', 'anything', false],
])('%s grants %s: %s', async (grant, needed, granted) => {
  const rbac = new RBACManager();
  await rbac.createRole('role', { permissions: [grant] });
  await rbac.assignRole('ana', 'role');
  expect(await rbac.hasPermission('ana', needed)).toBe(granted);
});

test('tenants never mix, even for an admin or with crafted names', async () => {
  const rbac = new RBACManager();
  await rbac.assignRole('ana', 'admin', acme);
  await rbac.assignRole('root', 'admin');
  await rbac.assignRole('eve', 'admin', { tenant: 'acme",' });
  await rbac.createRole('clerk', { permissions: ['pay'], ...acme });
  expect(await rbac.hasPermission('ana', 'pay', acme)).toBe(true);
  expect(await rbac.hasPermission('ana', 'pay', { tenant: 'globex' })).toBe(false);
  expect(await rbac.hasPermission('ana', 'pay')).toBe(false);
  expect(await rbac.hasPermission('root', 'pay', acme)).toBe(false);
  expect(await rbac.hasPermission('root', 'pay', { tenant: 'null' })).toBe(false);
  expect(await rbac.listAssignments(acme)).toEqual([{ user: 'ana', roles: ['admin'] }]);
  await expect(rbac.assignRole('bob', 'clerk', { tenant: 'globex' })).rejects.toMatchObject({
    code: 'auth.unknown_role',
  });
});

test('a misspelt tenant option or wildcard is an error', async () => {
  const rbac = new RBACManager();
  await expect(rbac.hasPermission('ana', 'pay', { tennant: 'acme' } as any)).rejects.toThrow('"tennant"');
  await expect(rbac.hasPermission('ana', 'pay', 'acme' as any)).rejects.toThrow('Expected Object');
  await expect(rbac.createRole('role', { permissions: ['a*'] })).rejects.toThrow('wildcard');
});

test('parallel assignments are all kept', async () => {
  const rbac = new RBACManager();
  await Promise.all(['viewer', 'user', 'admin'].map((role) => rbac.assignRole('ana', role)));
  expect((await rbac.listAssignments())[0]!.roles).toHaveLength(3);
});

test('requirePermission checks the token, and the roles as they now stand', async () => {
  const rbac = new RBACManager({ jwtSecret });
  const action = vi.fn(({ sub }, prompt: string) => `${sub}: ${prompt}`);
  const run = requirePermission(Permission.EXECUTE_AGENT, action, { rbac, ...acme });
  await rbac.assignRole('ana', 'user', acme);
  const token = await rbac.generateToken('ana', acme);
  expect(await run(token, 'hello')).toBe('ana: hello');
  expect(await rbac.revokeRole('ana', 'user', acme)).toBe(true);
  await expect(run(token, 'hello')).rejects.toMatchObject({ code: 'auth.permission_denied' });
  expect(action).toHaveBeenCalledOnce();
});

test('the method requirePermission takes a user', async () => {
  const rbac = new RBACManager();
  await rbac.assignRole('ana', 'viewer');
  const read = rbac.requirePermission(Permission.VIEW_LOGS, (user) => `logs for ${user}`);
  expect(await read('ana')).toBe('logs for ana');
  await expect(read('bob')).rejects.toMatchObject({ code: 'auth.permission_denied' });
});

test("a tenant's admin token opens nothing outside that tenant", async () => {
  const rbac = new RBACManager({ jwtSecret });
  await rbac.assignRole('ana', 'admin', acme);
  await rbac.assignRole('ana', 'admin');
  const token = await rbac.generateToken('ana', acme);
  await expect(rbac.authorize(token, 'pay')).rejects.toMatchObject({ code: 'auth.wrong_tenant' });
  expect(await rbac.authorize(token, 'pay', { anyTenant: true })).toMatchObject(acme);
  const other = await rbac.generateToken('ana', { tenant: 'globex' });
  await expect(rbac.authorize(other, 'pay', { anyTenant: true })).rejects.toMatchObject({
    code: 'auth.permission_denied',
  });
});

test('changes and decisions are audited, without the token', async () => {
  const audit = new InMemoryAuditSink();
  const rbac = new RBACManager({ jwtSecret, audit });
  await rbac.assignRole('ana', 'viewer');
  const token = await rbac.generateToken('ana');
  await expect(rbac.authorize(token, 'pay')).rejects.toThrow();
  await expect(rbac.validateToken(`${token}x`)).rejects.toThrow();
  expect(audit.events.map(({ details, success }) => [details!.action, success])).toEqual([
    ['role_assigned', true],
    ['token_issued', true],
    ['permission_checked', false],
    ['token_refused', false],
  ]);
  expect(JSON.stringify(audit.events)).not.toContain(token);
});

test('a failing log stops a grant but not a revocation', async () => {
  const store = new InMemoryStore();
  const rbac = new RBACManager({ store });
  const unlogged = new RBACManager({ store, audit: { write: () => Promise.reject(new Error('disk full')) } });
  await rbac.assignRole('ana', 'viewer');
  await expect(unlogged.assignRole('ana', 'admin')).rejects.toThrow('disk full');
  await expect(unlogged.revokeRole('ana', 'viewer')).rejects.toThrow('disk full');
  expect(await rbac.getPermissions('ana')).toEqual([]);
});

test.each(['not JSON', '{"version":2,"roles":["admin"]}'])(
  'the record %s grants nothing',
  async (content) => {
    const store = new InMemoryStore();
    await store.set('lockgate:role-assignments', '[null,"ana"]', { content });
    await expect(new RBACManager({ store }).hasPermission('ana', 'pay')).rejects.toMatchObject({
      code: 'store.failed',
    });
  },
);

test('fromEnv', async () => {
  const env = {
    LOCKGATE_RBAC_ENABLED: 'true',
    LOCKGATE_RBAC_JWT_SECRET: jwtSecret,
    LOCKGATE_RBAC_TOKEN_EXPIRY_SECONDS: '90',
  };
  const token = await RBACManager.fromEnv({ env })!.generateToken('ana');
  const { iat, exp } = await new RBACManager({ jwtSecret }).validateToken(token);
  expect(exp - iat).toBe(90);
  expect(RBACManager.fromEnv({ env: {} })).toBeUndefined();
  for (const name of Object.keys(env)) {
    expect(() => RBACManager.fromEnv({ env: { ...env, [name]: 'wrong' } })).toThrow(name);
  }
});
