import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { anyText, damage, runs } from '../../test/arbitraries.js';
import { fault, KEY, OTHER_KEY, range } from '../../test/scratch.js';
import { AESEncryptionProvider, Keyring } from '../index.js';

const stretches = vi.hoisted(() => ({ count: 0 }));
vi.mock('node:crypto', async (original) => {
  const crypto = await original<any>();
  const scrypt = (...args: unknown[]) => {
    stretches.count++;
    return crypto.scrypt(...args);
  };
  return { ...crypto, scrypt };
});

const ringOf = (secret: string | Uint8Array) => new Keyring({ keys: { k1: secret }, current: 'k1' });
const REFUSED = expect.objectContaining({
  code: expect.stringMatching(/^(crypto\.(decrypt_failed|unknown_key)|format\.newer_version)$/),
});

describe.each([
  ['a raw key', KEY, 2000],
  ['a password', 'pässword 🔑', 40],
])('with %s', (_what, secret, changes) => {
  const keyring = ringOf(secret);

  test('any text round-trips, under its own associated data alone', async () => {
    const property = fc.asyncProperty(anyText, anyText, anyText, async (text, associatedData, other) => {
      const sealed = await keyring.encrypt(text, { associatedData });
      expect(await keyring.decrypt(sealed, { associatedData })).toBe(text);
      if (other === associatedData) return;
      await expect(keyring.decrypt(sealed, { associatedData: other })).rejects.toThrow(
        fault('crypto.decrypt_failed'),
      );
    });
    await fc.assert(property, runs(500));
  });

  test('fuzz: any change to a ciphertext is refused', async () => {
    const property = fc.asyncProperty(anyText, damage, async (text, harm) => {
      const sealed = await keyring.encrypt(text);
      const changed = harm(Buffer.from(sealed)).toString('latin1');
      fc.pre(changed !== sealed);
      await expect(keyring.decrypt(changed)).rejects.toThrow(REFUSED);
    });
    await fc.assert(property, runs(changes));
  });
});

test('every cut, and every other character in every place, is refused', async () => {
  // The second id has the same key, so only the authenticated header tells the two apart.
  const keyring = new Keyring({ keys: { a: KEY, b: KEY }, current: 'a' });
  const sealed = await keyring.encrypt('abc');
  const opened: string[] = [];
  for (const at of range(sealed.length)) {
    const swaps = range(128).map(
      (code) => sealed.slice(0, at) + String.fromCharCode(code) + sealed.slice(at + 1),
    );
    for (const text of [sealed.slice(0, at), ...swaps])
      await keyring.decrypt(text).then(
        () => opened.push(text),
        () => {},
      );
  }
  expect(new Set(opened)).toEqual(new Set([sealed]));
});

test('no nonce is used twice', async () => {
  const keyring = ringOf(KEY);
  const sealed = await Promise.all(range(2000).map(() => keyring.encrypt('same')));
  expect(new Set(sealed.map((text) => text.slice('lg1:k1::'.length).slice(0, 16))).size).toBe(2000);
});

test('a password is stretched once by a writer, and once by a reader that then writes', async () => {
  stretches.count = 0;
  const [writer, reader] = [ringOf('password'), ringOf('password')];
  const sealed = await Promise.all(range(20).map((n) => writer.encrypt(`${n}`)));
  await Promise.all(sealed.map((text) => reader.decrypt(text)));
  expect(await writer.decrypt(await reader.encrypt('reply'))).toBe('reply');
  expect(stretches.count).toBe(2);
});

test("after a rotation it writes with the new key, and reads the old one's and Firefly's", async () => {
  const old = await ringOf(KEY).encrypt('old');
  const keyring = new Keyring({ keys: { 'clé: 2': OTHER_KEY, k1: KEY }, current: 'clé: 2' });
  const fresh = await keyring.encrypt('new');
  const firefly = await new AESEncryptionProvider({ key: KEY }).encrypt('firefly');
  expect(await Promise.all([old, fresh, firefly].map((text) => keyring.decrypt(text)))).toEqual([
    'old',
    'new',
    'firefly',
  ]);
  expect([old, fresh, firefly].map((text) => keyring.isCurrent(text))).toEqual([false, true, false]);
  await expect(ringOf(KEY).decrypt(fresh)).rejects.toThrow(fault('crypto.unknown_key', 'cl%C3%A9%3A%202'));
  await expect(keyring.decrypt(firefly, { associatedData: 'row 1' })).rejects.toThrow(
    fault('crypto.decrypt_failed'),
  );
});

test.each(['constructor', 'prototype', '__proto__'])('%s is a key id like any other', async (id) => {
  const keyring = new Keyring({ keys: { [id]: KEY }, current: id });
  expect(await keyring.decrypt(await keyring.encrypt('x'))).toBe('x');
});

test('the caller may wipe its key', async () => {
  const key = Buffer.from(KEY);
  const keyring = ringOf(key);
  key.fill(0);
  expect(await ringOf(KEY).decrypt(await keyring.encrypt('x'))).toBe('x');
});

test('refuses a newer version, a text over the limit, and misuse', async () => {
  const keyring = ringOf(KEY);
  await expect(keyring.decrypt('lg2:k1::AAAA')).rejects.toThrow(fault('format.newer_version', 'version 2'));
  await expect(keyring.encrypt('x'.repeat(16_000_001))).rejects.toThrow(
    fault('limit.text_length', 'maxTextLength'),
  );
  await expect(keyring.decrypt('x'.repeat(65_000_000))).rejects.toThrow(fault('limit.text_length'));
  await expect(keyring.encrypt(7 as any)).rejects.toThrow(fault('input.invalid'));
  await expect(keyring.encrypt('x', 'row 1' as any)).rejects.toThrow(
    fault('input.invalid', 'associatedData'),
  );
});

test('a text at the limit round-trips, even at three bytes a character', async () => {
  const keyring = new Keyring({ keys: { k1: KEY }, current: 'k1', maxTextLength: 10_000 });
  const text = '世'.repeat(10_000);
  expect(await keyring.decrypt(await keyring.encrypt(text))).toBe(text);
});

test.each([
  [{ keys: { a: '' }, current: 'a' }, 'empty'],
  [{ keys: { a: new Uint8Array(0) }, current: 'a' }, 'empty'],
  [{ keys: { a: undefined }, current: 'a' }, 'keys.a'],
  [{ keys: { a: KEY }, current: 'b' }, '"current"'],
  [{ keys: { '': KEY }, current: '' }, 'key id'],
  [{ keys: KEY, current: 'a' }, '"keys"'],
])('refuses bad options without quoting a key: %#', (options: any, saying) => {
  expect(() => new Keyring(options)).toThrow(fault('config.invalid', saying));
  expect(() => new Keyring(options)).not.toThrow(KEY);
});
