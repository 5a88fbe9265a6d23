export type { QueryFailureCode, QueryRefusalCode } from '../codes.js';
export { SqliteTool, type SqliteToolOptions } from './sqlite-tool.js';
