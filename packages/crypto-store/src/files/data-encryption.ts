import { randomUUID } from 'node:crypto';
import { open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { types } from 'node:util';
import { LockgateError } from '@lockgate/core-types';
import { parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { BindingProviderSchema } from '../encryption/binding-provider.js';
import type { EncryptionProvider } from '../encryption/provider.js';
import type { Secret } from '../encryption/secret.js';
import { asFault } from '../lib/faults.js';
import { PRIVATE_FILE, syncFolder } from '../lib/private-files.js';
import { decryptChunks, encryptChunks } from './chunked-format.js';

export interface DataEncryptionOptions {
  /** It encrypts each file's own random key. With a `Keyring`, files under its older keys still open. */
  key: Secret | EncryptionProvider;
}

type Transform = typeof encryptChunks;

const OptionsSchema = v.strictObject({ key: BindingProviderSchema });

/**
 * Encrypts bytes and files. A file of any size takes constant memory, and its output appears only once it is
 * whole: a cut, reordered or altered input leaves nothing behind.
 *
 * @example
 * const encryption = new DataEncryption({ key: keyring });
 * await encryption.encryptFile('report.pdf', 'report.pdf.enc');
 * await encryption.decryptFile('report.pdf.enc', 'report.pdf');
 */
export class DataEncryption {
  readonly #provider: EncryptionProvider;

  constructor(options: DataEncryptionOptions) {
    this.#provider = parseOptions(OptionsSchema, options, 'DataEncryption').key;
  }

  /** The same format as a file's. */
  encryptData(data: Uint8Array): Promise<Uint8Array> {
    return this.#transformData(data, encryptChunks);
  }

  decryptData(data: Uint8Array): Promise<Uint8Array> {
    return this.#transformData(data, decryptChunks);
  }

  /** Replaces `outputPath`, which may be `inputPath`. */
  encryptFile(inputPath: string, outputPath: string): Promise<void> {
    return this.#transformFile(inputPath, outputPath, encryptChunks);
  }

  decryptFile(inputPath: string, outputPath: string): Promise<void> {
    return this.#transformFile(inputPath, outputPath, decryptChunks);
  }

  async #transformData(data: Uint8Array, transform: Transform): Promise<Uint8Array> {
    if (!types.isUint8Array(data)) throw new LockgateError('input.invalid', 'Expected a Uint8Array.');
    return buffer(transform([data], this.#provider));
  }

  async #transformFile(inputPath: string, outputPath: string, transform: Transform): Promise<void> {
    try {
      const input = await open(inputPath, 'r');
      const chunks = transform(input.createReadStream(), this.#provider);
      await replaceFile(outputPath, chunks).finally(() => input.close());
    } catch (cause) {
      throw asFault(cause, 'crypto.file_failed', `Could not turn ${inputPath} into ${outputPath}`);
    }
  }
}

async function replaceFile(path: string, chunks: AsyncIterable<Buffer>): Promise<void> {
  const partialPath = join(dirname(path), `.lockgate-${randomUUID()}.partial`);
  const partial = await open(partialPath, 'wx', PRIVATE_FILE);
  try {
    await writeFile(partial, chunks)
      .then(() => partial.datasync())
      .finally(() => partial.close());
    await rename(partialPath, path);
  } catch (error) {
    await rm(partialPath, { force: true });
    throw error;
  }
  await syncFolder(dirname(path));
}
