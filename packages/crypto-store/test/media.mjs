// Plain JavaScript on the built package, so that child processes start quickly.
import { join } from 'node:path';
import { FileAuditLog, FileStore } from '@lockgate/crypto-store';
import { PostgresAuditLog, PostgresStore } from '@lockgate/crypto-store/postgres';
import { SqliteAuditLog, SqliteStore } from '@lockgate/crypto-store/sqlite';

export const MEDIA = ['file', 'sqlite', 'postgres'];

/** The store and the keyed audit log that several processes share on one medium. */
export function openMedium(medium, { folder, url, key }) {
  const path = join(folder, 'agent.db');
  if (medium === 'sqlite')
    return { store: new SqliteStore({ path }), log: new SqliteAuditLog({ path, key }) };
  if (medium === 'postgres') {
    const connectionString = url;
    return {
      store: new PostgresStore({ connectionString }),
      log: new PostgresAuditLog({ connectionString, key }),
    };
  }
  return {
    store: new FileStore({ baseDir: join(folder, 'store') }),
    log: new FileAuditLog({ path: join(folder, 'audit.jsonl'), key }),
  };
}
