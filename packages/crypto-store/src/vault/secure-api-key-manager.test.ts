import { InMemoryStore } from '@lockgate/core-types';
import { afterEach, expect, test, vi } from 'vitest';
import { fault, KEY, scratchPath } from '../../test/scratch.js';
import { FileStore, SecureAPIKeyManager } from '../index.js';

const DAY = 86_400_000;
const NAMESPACE = 'lockgate.api-keys';
const vaultWith = (options: object = {}) =>
  new SecureAPIKeyManager({ masterPassword: 'master', env: {}, ...options });
afterEach(() => void vi.useRealTimers());

test('keys outlive the process, encrypted', async () => {
  const baseDir = scratchPath();
  await vaultWith({ store: new FileStore({ baseDir }) }).storeApiKey('search', 'made-up-api-key');
  const store = new FileStore({ baseDir });
  expect(JSON.stringify(await store.list(NAMESPACE))).not.toContain('made-up');
  const vault = vaultWith({ store });
  expect([await vault.getApiKey('search'), await vault.getApiKey('other')]).toEqual([
    'made-up-api-key',
    undefined,
  ]);
  expect([await vault.deleteApiKey('search'), await vault.deleteApiKey('search')]).toEqual([true, false]);
});

test('even a password of 32 bytes is stretched, with a random salt', async () => {
  const salts = [new InMemoryStore(), new InMemoryStore()].map(async (store) => {
    await vaultWith({ store, masterPassword: KEY }).storeApiKey('a', 'key');
    return (await store.get(NAMESPACE, 'a'))?.content.split(':')[2];
  });
  const [one, other] = await Promise.all(salts);
  expect(one).toMatch(/^[0-9a-f]{32}$/);
  expect(other).not.toBe(one);
});

test('rotation keeps keepPrevious keys, and a rollback brings back their age', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const vault = vaultWith({ keepPrevious: 2 });
  for (const day of [1, 2, 3, 4]) {
    vi.setSystemTime(day * DAY);
    await vault.rotateApiKey('a', `key ${day}`);
  }
  expect([await vault.getApiKey('a'), await vault.getApiKeyAge('a')]).toEqual(['key 4', 0]);
  await vault.rollbackApiKey('a');
  await vault.rollbackApiKey('a');
  await expect(vault.rollbackApiKey('a')).rejects.toThrow(fault('vault.not_found'));
  expect(await vault.getApiKey('a')).toBe('key 2');
  expect(await vault.listApiKeys()).toEqual([
    { service: 'a', createdAt: 2 * DAY, ageDays: 2, source: 'store' },
  ]);
});

test('the wrong password reads, adds and deletes nothing', async () => {
  const store = new InMemoryStore();
  await vaultWith({ store }).storeApiKey('a', 'key');
  const before = await store.list(NAMESPACE);
  const wrong = vaultWith({ store, masterPassword: 'mistyped' });
  for (const act of [
    () => wrong.getApiKey('a'),
    () => wrong.storeApiKey('b', 'key'),
    () => wrong.deleteApiKey('a'),
  ]) {
    await expect(act()).rejects.toThrow(fault('crypto.decrypt_failed', 'master password'));
  }
  expect(await store.list(NAMESPACE)).toEqual(before);
});

test('an exported key is read from the environment, and can be rotated and rolled back to', async () => {
  const source = vaultWith();
  await source.storeApiKey('my-api', 'from the environment');
  const { name, value } = await source.exportApiKey('my-api');
  expect(name).toBe('LOCKGATE_MY_API_API_KEY_ENCRYPTED');

  const env = Object.freeze({ [name]: `${value}\r\n`, LOCKGATE_MASTER_PASSWORD: 'master' });
  const vault = new SecureAPIKeyManager({ env });
  expect(await vault.listApiKeys()).toMatchObject([{ service: 'my-api', source: 'environment' }]);
  expect(await vault.getApiKey('my.api')).toBeUndefined();
  await vault.rotateApiKey('my-api', 'rotated');
  expect(await vault.getApiKey('my-api')).toBe('rotated');
  await vault.rollbackApiKey('my-api');
  expect(await vault.getApiKey('my-api')).toBe('from the environment');
});

test("one service's value does not pass for another's", async () => {
  const [store, env] = [new InMemoryStore(), {} as Record<string, string>];
  const vault = vaultWith({ store, env });
  await vault.storeApiKey('bank', 'key');
  await store.set(NAMESPACE, 'blog', (await store.get(NAMESPACE, 'bank'))!);
  env.LOCKGATE_WIKI_API_KEY_ENCRYPTED = (await vault.exportApiKey('bank')).value;
  for (const service of ['blog', 'wiki']) {
    await expect(vault.getApiKey(service)).rejects.toThrow(fault('crypto.decrypt_failed', 'another service'));
  }
});

test('refuses to go without a password, a service or a key', async () => {
  expect(() => new SecureAPIKeyManager({ env: {} })).toThrow(
    fault('config.invalid', 'LOCKGATE_MASTER_PASSWORD'),
  );
  await expect(vaultWith().storeApiKey('', 'key')).rejects.toThrow(fault('input.invalid', 'service'));
  await expect(vaultWith().storeApiKey('a', undefined as any)).rejects.toThrow(
    fault('input.invalid', 'apiKey'),
  );
  await expect(vaultWith().exportApiKey('a')).rejects.toThrow(fault('vault.not_found'));
});
