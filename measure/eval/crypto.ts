import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InMemoryStore, LockgateError } from '@lockgate/core-types';
import { AESEncryptionProvider, EncryptedMemoryStore, Keyring, type Secret } from '@lockgate/crypto-store';
import { type Evaluation, printTable } from './contract.js';

/** A ciphertext that Firefly's own Python class wrote. */
interface Vector {
  key: string;
  keyKind: string;
  plaintext: string;
  ciphertext: string;
}

type Reader = (key: Secret, ciphertext: string) => Promise<string | undefined>;

const READERS: Record<string, Reader> = {
  AESEncryptionProvider: (key, ciphertext) => new AESEncryptionProvider({ key }).decrypt(ciphertext),
  Keyring: (key, ciphertext) => new Keyring({ keys: { key }, current: 'key' }).decrypt(ciphertext),
  async EncryptedMemoryStore(key, content) {
    const store = new InMemoryStore();
    await store.set('memory', 'entry', { content });
    return (await new EncryptedMemoryStore(store, key).get('memory', 'entry'))?.content;
  },
};

function withChangedTag(ciphertext: string): string {
  const bytes = Buffer.from(ciphertext, 'base64');
  bytes.writeUInt8(bytes.readUInt8(bytes.length - 1) ^ 1, bytes.length - 1);
  return bytes.toString('base64');
}

const REFUSED = Symbol('refused');

function refusal(error: unknown): typeof REFUSED {
  if (LockgateError.isInstance(error) && error.code === 'crypto.decrypt_failed') return REFUSED;
  throw error;
}

export const evaluate: Evaluation = async (dataFolder) => {
  const vectors = JSON.parse(
    readFileSync(join(dataFolder, 'crypto/firefly-vectors.json'), 'utf8'),
  ) as Vector[];
  const results = [];
  for (const [name, read] of Object.entries(READERS)) {
    const result = { name, opened: 0, refused: 0 };
    for (const { key, keyKind, plaintext, ciphertext } of vectors) {
      const secret = keyKind.startsWith('bytes') ? Buffer.from(key, 'hex') : key;
      if ((await read(secret, ciphertext).catch(refusal)) === plaintext) result.opened++;
      if ((await read(secret, withChangedTag(ciphertext)).catch(refusal)) === REFUSED) result.refused++;
    }
    results.push(result);
  }
  printTable([
    ['reader', "Firefly's ciphertexts", 'decrypted', 'refused once changed'],
    ...results.map(({ name, opened, refused }) => [name, vectors.length, opened, refused]),
  ]);
  const percent = (count: number): number => (100 * count) / vectors.length;
  return results.flatMap(({ name, opened, refused }) => [
    { name: `${name}, % of Firefly's ciphertexts decrypted`, value: percent(opened), atLeast: 100 },
    { name: `${name}, % refused once changed`, value: percent(refused), atLeast: 100 },
  ]);
};
