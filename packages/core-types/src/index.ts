export type { ApprovalRequest, ApprovalResult, Approver } from './approval.js';
export {
  type AuditEvent,
  type AuditEventInit,
  AuditEventType,
  type AuditSink,
  auditEvent,
  InMemoryAuditSink,
} from './audit.js';
export type { ChatModel, ChatRequest, ChatResponse, TokenUsage } from './chat-model.js';
export {
  type ErrorCode,
  type ErrorCodes,
  LockgateError,
  type LockgateErrorOptions,
  RefusalError,
} from './errors.js';
export { type SessionIdentity, sessionKey } from './identity.js';
export { InMemoryStore } from './in-memory-store.js';
export type { JsonObject, JsonValue, MaybePromise } from './json.js';
export { isLabeled, type Labeled, labeled } from './labeled.js';
export { ConfidentialityLabel, ContentLabel, IntegrityLabel, type LabelInit } from './labels.js';
export {
  type ContentPart,
  hasText,
  type Message,
  mapMessageText,
  messageText,
  type OtherPart,
  type Role,
  type TextPart,
} from './messages.js';
export type {
  Middleware,
  MiddlewareContext,
  ModelCall,
  ModelCallEnd,
  ModelOutcome,
  TextFilter,
  ToolCall,
  ToolOutcome,
} from './middleware.js';
export {
  getProtectionReason,
  isProtected,
  PROTECTED_PATHS,
  type ProtectedPath,
  type ProtectedPathOptions,
} from './protected-paths.js';
export type { SchemaIssue, SchemaResult, StandardSchema } from './standard-schema.js';
export type { ListOptions, Store, StoreChange, StoreEntry, StoreWrite } from './store.js';
export {
  type RiskLevel,
  type Tool,
  type ToolContext,
  type ToolPermissions,
  type ToolSecurity,
  tool,
} from './tool.js';
