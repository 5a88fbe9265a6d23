import { resolve } from 'node:path';
import * as v from 'valibot';
import { FsyncSchema, PathSchema } from '../lib/option-schemas.js';

export interface SqliteOptions {
  /** The database file, which a store and an audit log may share, or `:memory:`. */
  path: string;
  /** Default `lockgate_store` or `lockgate_audit`. */
  table?: string | undefined;
  /** Wait for the disk, so that a write survives a power cut as well as a crash. Default true. */
  fsync?: boolean | undefined;
}

export const IN_MEMORY = ':memory:';

export const sqliteEntries = {
  path: v.pipe(
    PathSchema,
    v.transform((path) => (path === IN_MEMORY ? path : resolve(path))),
  ),
  fsync: FsyncSchema,
};
