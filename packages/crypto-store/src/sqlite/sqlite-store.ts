import { parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { TableSchema } from '../lib/option-schemas.js';
import { DurableStore, type DurableStoreOptions, durableStoreEntries } from '../stores/durable-store.js';
import { type SqliteOptions, sqliteEntries } from './options.js';
import { openSqliteStore } from './store-backend.js';

export interface SqliteStoreOptions extends SqliteOptions, DurableStoreOptions {}

const OptionsSchema = v.strictObject({
  ...durableStoreEntries,
  ...sqliteEntries,
  table: v.optional(TableSchema, 'lockgate_store'),
});

/**
 * A store in one SQLite file, for the processes of one machine.
 *
 * @example
 * const store = new SqliteStore({ path: 'agent.db' });
 * await store.set('chats', 'alice', { content: 'Hello' });
 */
export class SqliteStore extends DurableStore {
  constructor(options: SqliteStoreOptions) {
    const settings = parseOptions(OptionsSchema, options, 'SqliteStore');
    super('SqliteStore', settings, () => openSqliteStore(settings));
  }
}
