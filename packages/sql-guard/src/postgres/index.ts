export type { QueryFailureCode, QueryRefusalCode } from '../codes.js';
export { type PostgresPool, PostgresTool, type PostgresToolOptions } from './postgres-tool.js';
