import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damage, runs } from '../../test/arbitraries.js';
import { fault, KEY, OTHER_KEY, scratchPath } from '../../test/scratch.js';
import { keyringOf } from '../encryption/keyring.js';
import { DataEncryption, Keyring } from '../index.js';
import { decryptChunks, encryptChunks } from './chunked-format.js';

const CHUNK = 65_536;
const encryption = new DataEncryption({ key: KEY });

async function partsOf(data: Buffer) {
  const parts: Buffer[] = [];
  for await (const part of encryptChunks([data], keyringOf(KEY))) parts.push(part);
  return parts as [Buffer, Buffer, Buffer, Buffer];
}

test.each([0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 3 * CHUNK])(
  'a file of %i bytes round-trips in place',
  async (size) => {
    const [path, data] = [scratchPath('report'), randomBytes(size)];
    writeFileSync(path, data);
    await encryption.encryptFile(path, path);
    expect(data.equals(await encryption.decryptData(readFileSync(path)))).toBe(true);
    await encryption.decryptFile(path, path);
    expect(data.equals(readFileSync(path))).toBe(true);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(readdirSync(dirname(path))).toEqual(['report']);
  },
);

test('an endless source is read no further than the chunk that is asked for', async () => {
  let read = 0;
  function* endless() {
    for (; ; read++) yield Buffer.alloc(CHUNK);
  }
  const chunks = decryptChunks(encryptChunks(endless(), keyringOf(KEY)), keyringOf(KEY));
  for (let count = 0; count < 5; count++) expect((await chunks.next()).value).toHaveLength(CHUNK);
  expect(read).toBe(4);
});

const data = randomBytes(2 * CHUNK + 100);
const [header, first, second, last] = await partsOf(data);
const [, , foreign] = await partsOf(data);

test.each([
  ['is empty', []],
  ['is cut in its header', [header.subarray(0, 20)]],
  ['is cut after its header', [header]],
  ['is cut between chunks', [header, first, second]],
  ['lacks its last byte', [header, first, second, last.subarray(0, -1)]],
  ['lacks a chunk', [header, first, last]],
  ['is reordered', [header, second, first, last]],
  ['repeats a chunk', [header, first, first, second, last]],
  ["has another file's chunk", [header, first, foreign, last]],
  ['has a byte more', [header, first, second, last, Buffer.of(0)]],
  ['is altered', [header, first, second, Buffer.from(last).fill(0, 5, 25)]],
  ['is not encrypted', [data]],
])('a file that %s is refused, and leaves no plaintext', async (_what, parts) => {
  const input = scratchPath('in');
  const output = `${input}.out`;
  writeFileSync(input, Buffer.concat(parts));
  writeFileSync(output, 'as it was');
  await expect(encryption.decryptFile(input, output)).rejects.toThrow(fault('crypto.decrypt_failed'));
  expect(readdirSync(dirname(input))).toEqual(['in', 'in.out']);
  expect(readFileSync(output, 'utf8')).toBe('as it was');
});

test('fuzz: any change is refused', async () => {
  const property = fc.asyncProperty(fc.constantFrom(0, 50, CHUNK), damage, async (size, harm) => {
    const sealed = await encryption.encryptData(data.subarray(0, size));
    const changed = harm(sealed);
    fc.pre(!changed.equals(sealed));
    const code = expect.stringMatching(/^(crypto\.(decrypt_failed|unknown_key)|format\.newer_version)$/);
    await expect(encryption.decryptData(changed)).rejects.toMatchObject({ code });
  });
  await fc.assert(property, runs(300));
});

test('a file under an older key opens, and one under another key or a newer version does not', async () => {
  const sealed = await encryption.encryptData(Buffer.from('hello'));
  const key = new Keyring({ keys: { default: KEY, next: OTHER_KEY }, current: 'next' });
  expect(await new DataEncryption({ key }).decryptData(sealed)).toEqual(Buffer.from('hello'));
  await expect(new DataEncryption({ key: OTHER_KEY }).decryptData(sealed)).rejects.toThrow(
    fault('crypto.decrypt_failed'),
  );
  await expect(encryption.decryptData(sealed.with(6, 2))).rejects.toThrow(fault('format.newer_version'));
});

test('a missing file, a folder and a string are clear errors', async () => {
  const path = scratchPath('missing');
  await expect(encryption.encryptFile(path, path)).rejects.toThrow(fault('crypto.file_failed', 'ENOENT'));
  await expect(encryption.encryptFile(dirname(path), path)).rejects.toThrow(
    fault('crypto.file_failed', 'EISDIR'),
  );
  await expect(encryption.encryptData('text' as any)).rejects.toThrow(fault('input.invalid'));
  expect(readdirSync(dirname(path))).toEqual([]);
});
