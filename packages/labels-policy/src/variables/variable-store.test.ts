import { afterEach, expect, test, vi } from 'vitest';
import { ContentVariableStore, storeUntrustedContent } from './variable-store.js';

afterEach(() => vi.useRealTimers());

test('stores, lists, describes and deletes', async () => {
  const variables = new ContentVariableStore();
  const label = { integrity: 'trusted', confidentiality: 'private' } as const;
  const reference = await storeUntrustedContent(
    { page: 'text' },
    { variables, label, description: 'A page' },
  );
  const id = reference.variableId;

  expect(JSON.stringify(reference)).not.toContain('text');
  expect(await variables.retrieve(id)).toMatchObject({
    content: { page: 'text' },
    label: { integrity: 'untrusted' },
  });
  expect(await variables.listVariables()).toEqual([id]);
  expect(await variables.getVariableMetadata()).toMatchObject({
    [id]: { confidentiality: 'private', description: 'A page' },
  });
  expect([await variables.delete(id), await variables.delete(id)]).toEqual([true, false]);
  await expect(variables.retrieve(id)).rejects.toMatchObject({ code: 'flow.unknown_variable' });
});

test('parallel writes cannot pass the size limit, and expiry makes room', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const variables = new ContentVariableStore({ maxVariableBytes: 4000, variableTtlMs: 24_000 });
  const put = () => variables.store('x'.repeat(1000), {});
  const results = await Promise.allSettled(Array.from({ length: 10 }, put));
  expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(3);
  expect(results.at(-1)).toMatchObject({ reason: { code: 'limit.size' } });

  vi.setSystemTime(Date.now() + 25_000);
  expect(await variables.listVariables()).toEqual([]);
  await put();
  expect(await variables.listVariables()).toHaveLength(1);
});
