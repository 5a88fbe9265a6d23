import { parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { AuditLog, type AuditLogOptions, auditLogEntries } from '../audit/audit-log.js';
import { TableSchema } from '../lib/option-schemas.js';
import { openSqliteAudit } from './audit-backend.js';
import { type SqliteOptions, sqliteEntries } from './options.js';

export interface SqliteAuditLogOptions extends SqliteOptions, AuditLogOptions {}

const OptionsSchema = v.strictObject({
  ...auditLogEntries,
  ...sqliteEntries,
  table: v.optional(TableSchema, 'lockgate_audit'),
});

/**
 * The audit log in an SQLite table.
 *
 * @example
 * const log = new SqliteAuditLog({ path: 'agent.db', key: auditKey });
 * for await (const record of log.query({ type: 'tool_blocked' })) console.log(record.toolName);
 */
export class SqliteAuditLog extends AuditLog {
  constructor(options: SqliteAuditLogOptions) {
    const settings = parseOptions(OptionsSchema, options, 'SqliteAuditLog');
    super('SqliteAuditLog', settings, () => openSqliteAudit(settings));
  }
}
