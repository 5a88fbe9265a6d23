import { tool } from '@lockgate/core-types';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { permissionedTools } from './permissioned-tools.js';

const tools = Object.entries({
  read: { scopes: ['fs:read'] },
  edit: { scopes: ['fs:read', 'fs:write'] },
  remove: { scopes: ['fs:read', 'fs:write'], destructive: true },
  clock: undefined,
}).map(([name, permissions]) => tool({ name, description: '', input: v.null(), handler() {}, permissions }));

const names = (policy) => permissionedTools(tools, policy).map(({ name }) => name);

test.each([
  [{}, ['read', 'edit', 'remove', 'clock']],
  [{ allow: [] }, []],
  [{ allow: ['read', 'edit'], deny: ['edit'] }, ['read']],
  [{ requireScopes: ['fs:read', 'fs:write'] }, ['edit', 'remove']],
])('%j keeps %j', (policy, kept) => expect(names(policy)).toEqual(kept));

test('the filter sees only what passed the other three', () => {
  const filter = vi.fn((_tool) => false);
  expect(
    names({ allow: ['read', 'edit', 'remove'], deny: ['remove'], requireScopes: ['fs:write'], filter }),
  ).toEqual([]);
  expect(filter.mock.calls.map(([{ name }]) => name)).toEqual(['edit']);
});

test('takes a function', () => {
  expect(names((each) => !each.permissions?.destructive)).toEqual(['read', 'edit', 'clock']);
});

test('refuses a policy that would let everything through by mistake', () => {
  expect(() => names(async () => false)).toThrow('must not be async');
  expect(() => names({ denny: ['remove'] })).toThrow('unknown option "denny"');
});
