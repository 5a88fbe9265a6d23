import type { JsonObject } from '@lockgate/core-types';
import type { TableFormat } from '../lib/table-format.js';
import { bytesToText, textToBytes } from '../lib/text-bytes.js';
import type { Revised } from './backend.js';
import { fromOrderedBytes, toOrderedBytes } from './ordered-bytes.js';

export function storeTable(table: string, createSql: (table: string) => string): TableFormat {
  return { table, kind: 'store', version: 1, create: createSql(table) };
}

/** An entry in an SQL table. Texts are bytes, since a text column holds no NUL and no lone surrogate. */
export interface EntryRow {
  key: Buffer;
  content: Buffer;
  metadata: string;
  /** PostgreSQL's driver gives a big integer as a string. */
  created_at: number | string;
  updated_at: number | string;
  expires_at: number | string | null;
  revision: string;
}

export const ENTRY_COLUMNS = 'key, content, metadata, created_at, updated_at, expires_at, revision';

/** The values of `ENTRY_COLUMNS`, in their order. */
export function toColumns({ entry, revision }: Revised): unknown[] {
  const { key, content, metadata, createdAt, updatedAt, expiresAt = null } = entry;
  return [
    toOrderedBytes(key),
    textToBytes(content),
    JSON.stringify(metadata),
    createdAt,
    updatedAt,
    expiresAt,
    revision,
  ];
}

export function fromRow(namespace: string, row: EntryRow): Revised {
  const entry = {
    namespace,
    key: fromOrderedBytes(row.key),
    content: bytesToText(row.content),
    metadata: JSON.parse(row.metadata) as JsonObject,
    createdAt: Number(row.created_at),
    updatedAt: Number(row.updated_at),
    ...(row.expires_at !== null && { expiresAt: Number(row.expires_at) }),
  };
  return { entry, revision: row.revision };
}

/** What an `ON CONFLICT` clause sets. An entry that had expired starts a new life. */
export const overwriting = (table: string): string => `
  content = excluded.content, metadata = excluded.metadata, updated_at = excluded.updated_at,
  expires_at = excluded.expires_at, revision = excluded.revision,
  created_at = CASE WHEN ${table}.expires_at <= excluded.updated_at THEN excluded.created_at ELSE ${table}.created_at END`;
