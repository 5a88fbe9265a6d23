import { type CipherKey, createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { LockgateError } from '@lockgate/core-types';

export const NONCE_BYTES = 12;
export const TAG_BYTES = 16;

const NONCES_PER_DRAW = 256;
let unusedRandom: Buffer | undefined;

/** Random bytes are drawn in bulk, since one draw costs a good part of encrypting a kilobyte. */
export function randomNonce(): Buffer {
  if (!unusedRandom?.length) unusedRandom = randomBytes(NONCE_BYTES * NONCES_PER_DRAW);
  const nonce = unusedRandom.subarray(0, NONCE_BYTES);
  unusedRandom = unusedRandom.subarray(NONCE_BYTES);
  return nonce;
}

/** AES-256-GCM. Returns the ciphertext and its tag. */
export function seal(
  key: CipherKey,
  nonce: Buffer,
  plaintext: Buffer,
  associated?: Buffer,
): [Buffer, Buffer] {
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  if (associated) cipher.setAAD(associated);
  const ciphertext = cipher.update(plaintext);
  cipher.final();
  return [ciphertext, cipher.getAuthTag()];
}

/** Opens a ciphertext that ends in its tag. Returns `undefined` if it is not authentic. */
export function unseal(
  key: CipherKey,
  nonce: Buffer,
  sealed: Buffer,
  associated?: Buffer,
): Buffer | undefined {
  // GCM also takes shorter tags, which are easier to forge.
  if (sealed.length < TAG_BYTES) return undefined;
  const decipher = createDecipheriv('aes-256-gcm', key, nonce);
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  if (associated) decipher.setAAD(associated);
  const plaintext = decipher.update(sealed.subarray(0, -TAG_BYTES));
  try {
    decipher.final();
    return plaintext;
  } catch {
    return undefined;
  }
}

export function decryptFailed(reason: string): LockgateError {
  return new LockgateError('crypto.decrypt_failed', `Decryption failed: ${reason}.`);
}
