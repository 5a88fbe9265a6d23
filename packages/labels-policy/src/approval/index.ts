export type * from './codes.js';
export { ApprovalGate } from './gate.js';
export type { ApprovableTool, ApprovalDecision, ApprovalGateOptions, ApprovalInput } from './options.js';
export { type PermissionedToolsOptions, permissionedTools } from './permissioned-tools.js';
export { type ApprovalContext, type RequireApprovalOptions, requireApproval } from './require-approval.js';
export { DEFAULT_TOOL_RISKS } from './risk.js';
