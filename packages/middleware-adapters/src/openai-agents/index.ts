export type { ToolDeclaration, ToolDeclarations } from '../adapting/declarations.js';
export type { ProtectOptions } from './options.js';
export { protect } from './protect.js';
