import { resolve } from 'node:path';
import { parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { FsyncSchema, PathSchema } from '../lib/option-schemas.js';
import { DurableStore, type DurableStoreOptions, durableStoreEntries } from './durable-store.js';
import { FileBackend } from './file-backend.js';

export interface FileStoreOptions extends DurableStoreOptions {
  /** The first write makes it. Default `.lockgate/store`. */
  baseDir?: string | undefined;
  /** Wait for the disk, so that a write survives a power cut as well as a crash. Default true. */
  fsync?: boolean | undefined;
}

const OptionsSchema = v.strictObject({
  ...durableStoreEntries,
  baseDir: v.optional(PathSchema, '.lockgate/store'),
  fsync: FsyncSchema,
});

/**
 * A store in plain files, for the processes of one machine. It needs no driver.
 *
 * @example
 * const store = new FileStore({ baseDir: '.memory' });
 * await store.set('chats', 'alice', { content: 'Hello' });
 */
export class FileStore extends DurableStore {
  constructor(options: FileStoreOptions = {}) {
    const settings = parseOptions(OptionsSchema, options, 'FileStore');
    const baseDir = resolve(settings.baseDir);
    super('FileStore', settings, async () => new FileBackend({ ...settings, baseDir }));
  }
}
