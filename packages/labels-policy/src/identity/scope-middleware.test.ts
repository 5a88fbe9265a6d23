import { expect, test } from 'vitest';
import { callTo, contextFor } from '../../test/middleware-context.js';
import { RBACManager } from './rbac.js';
import { ScopeMiddleware } from './scope-middleware.js';

const rbac = new RBACManager();
await rbac.createRole('editor', { permissions: ['fs:*'] });
await rbac.assignRole('ana', 'editor', { tenant: 'acme' });
const scopes = new ScopeMiddleware({ rbac });

test.each([
  [{ user: 'ana', tenant: 'acme' }, ['fs:read', 'fs:write'], undefined],
  [{ user: 'ana', tenant: 'acme' }, ['fs:read', 'mail'], 'auth.permission_denied'],
  [{ user: 'ana', tenant: 'globex' }, ['fs:read'], 'auth.permission_denied'],
  [{ user: 'bob', tenant: 'acme' }, ['fs:read'], 'auth.permission_denied'],
  [{}, ['fs:read'], 'auth.no_user'],
  [{}, [], undefined],
])('%j calling a tool with the scopes %j: %s', async (session, needed, code) => {
  const context = contextFor(session);
  expect(
    await scopes.beforeTool(callTo('edit', { scopes: needed }), context).catch((error) => error.code),
  ).toBe(code);
  expect(context.events).toMatchObject(code ? [{ toolName: 'edit', details: { code } }] : []);
});
