export { SqliteAuditLog, type SqliteAuditLogOptions } from './sqlite-audit-log.js';
export { SqliteStore, type SqliteStoreOptions } from './sqlite-store.js';
