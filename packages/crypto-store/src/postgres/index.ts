export type { PostgresPool } from './options.js';
export { PostgresAuditLog, type PostgresAuditLogOptions } from './postgres-audit-log.js';
export { PostgresStore, type PostgresStoreOptions } from './postgres-store.js';
