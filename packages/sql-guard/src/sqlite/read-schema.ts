import { LockgateError } from '@lockgate/core-types';
import type { QueryResult } from '../results/row-collector.js';
import { type SchemaDescription, tablesFromRows } from '../results/schema.js';

const TABLES = `
  SELECT name, type FROM pragma_table_list
  WHERE schema = 'main' AND type <> 'shadow' AND substr(name, 1, 7) <> 'sqlite_'`;

const columnsOf = (tables: string): string => `
  WITH t(name, type) AS MATERIALIZED (${tables})
  SELECT NULL, t.name, iif(t.type = 'view', 'view', 'table'), c.name, c.type, NOT (c."notnull" OR c.pk), c.pk > 0,
         NULL, k."table", k."to"
  FROM t
  JOIN pragma_table_xinfo(t.name) c ON c.hidden <> 1
  LEFT JOIN pragma_foreign_key_list(t.name) k ON k."from" = c.name
  ORDER BY t.name, c.cid`;

type Run = (sql: string, bindings: string[]) => Promise<QueryResult>;

/**
 * Asking for the columns of a broken view, or of a virtual table whose module is missing, fails the whole query.
 * SQLite gives those an `ncol` of 0, and also the sound views that it meets after one, so each is tried alone.
 */
export async function readSqliteSchema(run: Run): Promise<SchemaDescription> {
  const doubtful = await run(`${TABLES} AND ncol = 0`, []);
  const results = [await run(columnsOf(`${TABLES} AND ncol > 0`), [])];
  for (const table of doubtful.rows as string[][]) {
    try {
      results.push(await run(columnsOf('SELECT ?, ?'), table));
    } catch (error) {
      if (!LockgateError.isInstance(error) || error.code !== 'sql.query_failed') throw error;
    }
  }
  return {
    tables: results.flatMap(({ rows }) => tablesFromRows(rows)).sort((a, b) => (a.name < b.name ? -1 : 1)),
    truncated: [doubtful, ...results].some(({ truncated }) => truncated),
  };
}
