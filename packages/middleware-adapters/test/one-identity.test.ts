import { RBACManager } from '@lockgate/labels-policy';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createSecurity, labeled, tool } from '../src/index.js';

const readRecord = tool({
  name: 'read_record',
  description: "Reads Ana's record.",
  input: v.object({}),
  handler: () => labeled('blood type O', { confidentiality: 'user_identity', owner: 'ana' }),
  permissions: { scopes: ['read_data'] },
  security: { sourceIntegrity: 'trusted' },
});

test("a conversation's user decides both the scopes and whose data may be seen", async () => {
  const rbac = new RBACManager();
  await rbac.assignRole('ana', 'viewer');
  await rbac.assignRole('bob', 'admin');
  const security = createSecurity({ rbac });
  const readAs = (user: string) => security.session({ id: 'chat', user }).callTool(readRecord, {});

  expect(await readAs('ana')).toEqual({ status: 'ok', result: 'blood type O' });
  expect(await readAs('eve')).toMatchObject({ status: 'blocked', code: 'auth.permission_denied' });

  // An admin may call the tool, but gets only a reference that opens nowhere.
  const seen = JSON.stringify(await readAs('bob'));
  expect(seen).not.toContain('blood');
  const [id] = /var_\w+/.exec(seen)!;
  const bob = security.session({ id: 'chat', user: 'bob' });
  expect(await bob.checkOutput(`It says ${id}`)).not.toContain('blood');
  const echo = tool({ name: 'echo', description: '', input: v.string(), handler: (text) => text });
  expect(await bob.callTool(echo, id)).toMatchObject({ status: 'blocked', code: 'flow.wrong_owner' });
});
