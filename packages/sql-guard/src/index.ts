export { type CheckQueryOptions, checkQuery, type QueryVerdict } from './check-query.js';
export type { QueryFailureCode, QueryRefusalCode } from './codes.js';
export { DatabaseTool } from './database-tool.js';
export type { QueryParam, QueryParams } from './params/values.js';
export type { Dialect, QueryPolicy } from './policy/options.js';
export type { QueryLimits } from './results/limits.js';
export type { QueryResult } from './results/row-collector.js';
export type { ColumnDescription, SchemaDescription, TableDescription } from './results/schema.js';
export type { DatabaseToolOptions, QueryGuard, QueryRequest } from './tool-options.js';
