import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { decryptStringSync, encryptStringSync, generateKey, parseKeySync } from '@47ng/cloak';
import { Keyring, type Secret } from '@lockgate/crypto-store';
import { printTable, type Target } from '../eval/contract.js';
import { memoryGrowth } from './crypto-memory.js';
import { type Benchmark, race } from './race.js';

const TEXT = randomBytes(512).toString('hex');

interface Cipher {
  encrypt(text: string): string | Promise<string>;
  decrypt(sealed: string): string | Promise<string>;
}

/** The least that turns text into base64 and back with node:crypto: no format, key id or checks. */
function bareGcm(key: Buffer): Cipher {
  return {
    encrypt(text) {
      const nonce = randomBytes(12);
      const cipher = createCipheriv('aes-256-gcm', key, nonce);
      const parts = [nonce, cipher.update(text, 'utf8'), cipher.final(), cipher.getAuthTag()];
      return Buffer.concat(parts).toString('base64');
    },
    decrypt(sealed) {
      const bytes = Buffer.from(sealed, 'base64');
      const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12));
      const text = decipher.setAuthTag(bytes.subarray(-16)).update(bytes.subarray(12, -16));
      decipher.final();
      return text.toString();
    },
  };
}

/** Its fastest form: synchronous, with the key parsed once. */
function cloak(): Cipher {
  const key = parseKeySync(generateKey());
  return {
    encrypt: (text) => encryptStringSync(text, key),
    decrypt: (sealed) => decryptStringSync(sealed, key),
  };
}

const keyring = (secret: Secret): Cipher => new Keyring({ keys: { k1: secret }, current: 'k1' });

const roundTrip = (cipher: Cipher) => async (): Promise<void> => {
  if ((await cipher.decrypt(await cipher.encrypt(TEXT))) !== TEXT) throw new Error('The text was changed.');
};

async function keyringSpeed(): Promise<Target[]> {
  const times = await race(
    {
      'Keyring with a raw key': roundTrip(keyring(randomBytes(32))),
      'Keyring with a password': roundTrip(keyring('a password that is stretched once')),
      '@47ng/cloak': roundTrip(cloak()),
      'bare AES-GCM': roundTrip(bareGcm(randomBytes(32))),
    },
    { rounds: 41, roundMs: 40 },
  );
  const { '@47ng/cloak': peer, 'bare AES-GCM': bare, ...ours } = times;
  printTable([
    ['1 KB, encrypted and decrypted', 'µs', 'speed beside cloak', 'beside bare'],
    ...Object.entries(times).map(([name, ms]) => [
      name,
      (ms * 1000).toFixed(1),
      (peer / ms).toFixed(2),
      (bare / ms).toFixed(2),
    ]),
  ]);
  return Object.entries(ours).flatMap(([name, ms]) => [
    { name: `${name} beside @47ng/cloak, 1 KB`, value: peer / ms, atLeast: 1 },
    { name: `${name} beside bare AES-GCM, 1 KB`, value: bare / ms, atLeast: 0.9 },
  ]);
}

export const benchmark: Benchmark = async () => [...(await keyringSpeed()), ...(await memoryGrowth())];
