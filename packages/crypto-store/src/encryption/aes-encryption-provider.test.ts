import { webcrypto } from 'node:crypto';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { damage, runs } from '../../test/arbitraries.js';
import { fault, KEY, OTHER_KEY } from '../../test/scratch.js';
import {
  AESEncryptionProvider,
  createEncryptionProviderFromConfig,
  defaultEncryptionProvider,
} from '../index.js';

const provider = new AESEncryptionProvider({ key: KEY });
const { subtle } = webcrypto;

/** Firefly's documented format, read by other code than ours. */
async function openByTheBook(key: string, ciphertext: string) {
  const bytes = Buffer.from(ciphertext, 'base64');
  let raw: any = Buffer.from(key);
  if (raw.length !== 32) {
    const password = await subtle.importKey('raw', raw, 'PBKDF2', false, ['deriveBits']);
    const cost = { name: 'PBKDF2', hash: 'SHA-256', salt: bytes.subarray(0, 16), iterations: 100_000 };
    raw = await subtle.deriveBits(cost, password, 256);
  }
  const aes = await subtle.importKey('raw', raw, 'AES-GCM', false, ['decrypt']);
  const text = await subtle.decrypt({ name: 'AES-GCM', iv: bytes.subarray(16, 28) }, aes, bytes.subarray(28));
  return Buffer.from(text).toString();
}

test.each([KEY, 'é'.repeat(16), 'é'.repeat(32), 'my-password'])(
  "writes Firefly's format with the key %s",
  async (key) => {
    const own = new AESEncryptionProvider({ key });
    const sealed = await own.encrypt('\ufeffhéllo 😀');
    expect(await openByTheBook(key, sealed)).toBe('\ufeffhéllo 😀');
    expect(await own.decrypt(sealed)).toBe('\ufeffhéllo 😀');
    expect(await own.encrypt('\ufeffhéllo 😀')).not.toBe(sealed);
  },
);

test('the event loop turns while a password is stretched', async () => {
  let turned = false;
  const sealing = new AESEncryptionProvider({ key: 'my-password' }).encrypt('x');
  // Work done on this thread would be over after some microtasks, before any callback of the loop.
  void sealing.then(() => {
    turned = true;
  });
  for (let tick = 0; tick < 1000; tick++) await null;
  expect(turned).toBe(false);
  await sealing;
});

test('fuzz: a damaged ciphertext never gives another text', async () => {
  const property = fc.asyncProperty(fc.string({ unit: 'binary' }), damage, async (text, harm) => {
    const sealed = await provider.encrypt(text);
    expect(await provider.decrypt(sealed)).toBe(text);
    // With a raw key this format does not use its salt, so a change there goes unseen.
    const result = await provider
      .decrypt(harm(Buffer.from(sealed)).toString('latin1'))
      .catch((error) => error);
    if (result !== text) expect(result).toEqual(fault('crypto.decrypt_failed'));
  });
  await fc.assert(property, runs(500));
});

test('refuses an empty key, the wrong key, and what the format cannot hold', async () => {
  expect(() => new AESEncryptionProvider({ key: '' })).toThrow(fault('config.invalid', 'empty'));
  const other = new AESEncryptionProvider({ key: OTHER_KEY, maxTextLength: 3 });
  await expect(other.decrypt(await provider.encrypt('x'))).rejects.toThrow(
    fault('crypto.decrypt_failed', 'key is wrong'),
  );
  await expect(other.encrypt('four')).rejects.toThrow(fault('limit.text_length'));
  await expect(provider.encrypt('\ud800')).rejects.toThrow(fault('input.invalid', 'surrogate'));
  await expect(provider.encrypt('x', { associatedData: 'a' })).rejects.toThrow(
    fault('input.invalid', 'Keyring'),
  );
});

test('the environment turns encryption on, and then must give a key', async () => {
  const from = (enabled?: string, key?: string) =>
    createEncryptionProviderFromConfig({
      LOCKGATE_ENCRYPTION_ENABLED: enabled,
      LOCKGATE_ENCRYPTION_KEY: key,
    });
  expect([from(), from(undefined, KEY), from('false', KEY)]).toEqual([undefined, undefined, undefined]);
  expect(await from('True', KEY)?.decrypt(await provider.encrypt('x'))).toBe('x');
  for (const key of [undefined, '', ' ']) {
    expect(() => from('true', key)).toThrow(fault('config.invalid', 'LOCKGATE_ENCRYPTION_KEY'));
  }
  expect(() => from('ture', KEY)).toThrow(fault('config.invalid', 'LOCKGATE_ENCRYPTION_ENABLED'));
});

test('the default provider is made at its first use, once', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('LOCKGATE_ENCRYPTION_ENABLED', '');
  expect(defaultEncryptionProvider()).toBeUndefined();
  vi.stubEnv('LOCKGATE_ENCRYPTION_ENABLED', 'true').stubEnv('LOCKGATE_ENCRYPTION_KEY', KEY);
  expect(defaultEncryptionProvider()).toBeInstanceOf(AESEncryptionProvider);
  expect(defaultEncryptionProvider()).toBe(defaultEncryptionProvider());
});
