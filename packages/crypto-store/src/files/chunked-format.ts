import { randomBytes } from 'node:crypto';
import { LockgateError } from '@lockgate/core-types';
import { decryptFailed, NONCE_BYTES, seal, TAG_BYTES, unseal } from '../encryption/gcm.js';
import type { EncryptionProvider } from '../encryption/provider.js';
import { KEY_BYTES } from '../encryption/secret.js';
import { ByteReader } from '../lib/byte-reader.js';
import { newerVersion } from '../lib/faults.js';

const MAGIC = Buffer.from('LGFILE');
const VERSION = 1;
const FIXED_HEADER_BYTES = MAGIC.length + 3;
const MAX_WRAPPED_KEY_BYTES = 0xffff;
const CHUNK_BYTES = 64 * 1024;
const KEY_PLACE = { associatedData: JSON.stringify(['file']) };

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * The STREAM construction: a chunk's nonce holds its number and whether it is the last, so chunks cannot be
 * moved, dropped or added. Counting from zero is safe because each file has a key of its own.
 */
function chunkNonce(index: number, last: boolean): Buffer {
  const nonce = Buffer.alloc(NONCE_BYTES);
  nonce.writeUIntBE(index, 5, 6);
  nonce[NONCE_BYTES - 1] = Number(last);
  return nonce;
}

async function writeHeader(key: Buffer, provider: EncryptionProvider): Promise<Buffer> {
  const wrapped = Buffer.from(await provider.encrypt(key.toString('hex'), KEY_PLACE));
  if (wrapped.length > MAX_WRAPPED_KEY_BYTES) {
    throw new LockgateError('limit.size', "The provider's ciphertext is too long for a file's header.");
  }
  return Buffer.concat([MAGIC, Buffer.of(VERSION, wrapped.length >> 8, wrapped.length & 0xff), wrapped]);
}

async function readHeader(reader: ByteReader, provider: EncryptionProvider): Promise<[Buffer, Buffer]> {
  const fixed = await reader.read(FIXED_HEADER_BYTES);
  if (fixed.length < FIXED_HEADER_BYTES || !fixed.subarray(0, MAGIC.length).equals(MAGIC)) {
    throw decryptFailed('the data does not start as an encrypted file does');
  }
  const version = fixed.readUInt8(MAGIC.length);
  if (version > VERSION) throw newerVersion('The encrypted file', version, VERSION);
  const wrapped = await reader.read(fixed.readUInt16BE(MAGIC.length + 1));
  const key = Buffer.from(await provider.decrypt(wrapped.toString(), KEY_PLACE), 'hex');
  if (key.length !== KEY_BYTES) throw decryptFailed("the file's header holds no key");
  return [Buffer.concat([fixed, wrapped]), key];
}

/** The last chunk is the one that is not full, and may be empty. */
export async function* encryptChunks(source: Bytes, provider: EncryptionProvider): AsyncGenerator<Buffer> {
  const reader = new ByteReader(source);
  const key = randomBytes(KEY_BYTES);
  const header = await writeHeader(key, provider);
  yield header;
  for (let index = 0, last = false; !last; index++) {
    const chunk = await reader.read(CHUNK_BYTES);
    last = chunk.length < CHUNK_BYTES;
    yield Buffer.concat(seal(key, chunkNonce(index, last), chunk, header));
  }
}

/** Each chunk is authentic when it is yielded. Only a normal end says that none is missing. */
export async function* decryptChunks(source: Bytes, provider: EncryptionProvider): AsyncGenerator<Buffer> {
  const reader = new ByteReader(source);
  const [header, key] = await readHeader(reader, provider);
  for (let index = 0, last = false; !last; index++) {
    const sealed = await reader.read(CHUNK_BYTES + TAG_BYTES);
    last = sealed.length < CHUNK_BYTES + TAG_BYTES;
    const chunk = unseal(key, chunkNonce(index, last), sealed, header);
    if (!chunk) throw decryptFailed(`the data was cut, reordered or altered at chunk ${index + 1}`);
    yield chunk;
  }
}
