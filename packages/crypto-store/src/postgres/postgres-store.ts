import { parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { TableSchema } from '../lib/option-schemas.js';
import { DurableStore, type DurableStoreOptions, durableStoreEntries } from '../stores/durable-store.js';
import { assertOneSource, type PostgresOptions, postgresEntries } from './options.js';
import { openPostgresStore } from './store-backend.js';

export interface PostgresStoreOptions extends PostgresOptions, DurableStoreOptions {}

const OptionsSchema = v.strictObject({
  ...durableStoreEntries,
  ...postgresEntries,
  table: v.optional(TableSchema, 'lockgate_store'),
});

/**
 * A store in PostgreSQL, which is how many machines share state. While the server is down every operation is
 * rejected, and once it is back they work again.
 *
 * @example
 * const store = new PostgresStore({ connectionString: process.env.DATABASE_URL });
 * await store.set('chats', 'alice', { content: 'Hello' });
 */
export class PostgresStore extends DurableStore {
  constructor(options: PostgresStoreOptions) {
    const settings = parseOptions(OptionsSchema, options, 'PostgresStore');
    assertOneSource(settings, 'PostgresStore');
    super('PostgresStore', settings, () => openPostgresStore(settings));
  }
}
