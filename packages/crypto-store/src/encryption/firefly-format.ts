import { isUtf8 } from 'node:buffer';
import { pbkdf2, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { LockgateError } from '@lockgate/core-types';
import { decodeExactBase64 } from '../lib/text-bytes.js';
import { decryptFailed, NONCE_BYTES, randomNonce, seal, TAG_BYTES, unseal } from './gcm.js';
import { isPassword, KEY_BYTES, SALT_BYTES } from './secret.js';

const ITERATIONS = 100_000;
const HEADER_BYTES = SALT_BYTES + NONCE_BYTES;

async function messageKey(secret: Buffer, salt: Buffer): Promise<Buffer> {
  return isPassword(secret) ? promisify(pbkdf2)(secret, salt, ITERATIONS, KEY_BYTES, 'sha256') : secret;
}

/** base64 of salt, nonce, ciphertext and tag. */
export async function encryptFirefly(secret: Buffer, plaintext: string): Promise<string> {
  if (!plaintext.isWellFormed()) {
    const message = "The text has a lone surrogate, which Firefly's format cannot hold. A Keyring can.";
    throw new LockgateError('input.invalid', message);
  }
  const salt = randomBytes(SALT_BYTES);
  const nonce = randomNonce();
  const sealed = seal(await messageKey(secret, salt), nonce, Buffer.from(plaintext));
  return Buffer.concat([salt, nonce, ...sealed]).toString('base64');
}

/** The format names no key, so each is tried. */
export async function decryptFirefly(secrets: Iterable<Buffer>, ciphertext: string): Promise<string> {
  const bytes = decodeExactBase64(ciphertext);
  if (!bytes || bytes.length < HEADER_BYTES + TAG_BYTES) {
    throw decryptFailed('the text is not a ciphertext in a known format');
  }
  for (const secret of secrets) {
    const key = await messageKey(secret, bytes.subarray(0, SALT_BYTES));
    const plaintext = unseal(key, bytes.subarray(SALT_BYTES, HEADER_BYTES), bytes.subarray(HEADER_BYTES));
    if (!plaintext) continue;
    if (!isUtf8(plaintext)) throw decryptFailed('the plaintext is not UTF-8');
    return plaintext.toString();
  }
  throw decryptFailed('the key is wrong, or the ciphertext was changed');
}
