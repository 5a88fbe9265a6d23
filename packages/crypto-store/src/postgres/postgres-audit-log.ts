import { parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { AuditLog, type AuditLogOptions, auditLogEntries } from '../audit/audit-log.js';
import { TableSchema } from '../lib/option-schemas.js';
import { openPostgresAudit } from './audit-backend.js';
import { assertOneSource, type PostgresOptions, postgresEntries } from './options.js';

export interface PostgresAuditLogOptions extends PostgresOptions, AuditLogOptions {}

const OptionsSchema = v.strictObject({
  ...auditLogEntries,
  ...postgresEntries,
  table: v.optional(TableSchema, 'lockgate_audit'),
});

/**
 * The audit log in a PostgreSQL table: one chain, however many machines write to it.
 *
 * @example
 * const log = new PostgresAuditLog({ pool, key: auditKey });
 * const head = await log.head();
 */
export class PostgresAuditLog extends AuditLog {
  constructor(options: PostgresAuditLogOptions) {
    const settings = parseOptions(OptionsSchema, options, 'PostgresAuditLog');
    assertOneSource(settings, 'PostgresAuditLog');
    super('PostgresAuditLog', settings, () => openPostgresAudit(settings));
  }
}
