export { ConfidentialityLabel, ContentLabel, IntegrityLabel, labeled } from '@lockgate/core-types';
export * from './approval/index.js';
export type { AnswerExpander } from './flow/answer.js';
export type { ViolationCode } from './flow/codes.js';
export type { Conversation, ModelOutput, PendingHistory } from './flow/conversation.js';
export type { Vouch } from './flow/history.js';
export type { ViolationRecord } from './flow/knowledge.js';
export { LabelTrackingFunctionMiddleware } from './flow/label-tracking.js';
export type { TrackingOptions } from './flow/options.js';
export { type CallOutcome, toModelResult } from './flow/outcome.js';
export type { PrepareOptions } from './flow/prepare-call.js';
export type { HeldResult, RunOptions, ShowOptions, TrackedCall } from './flow/tracked-call.js';
export * from './identity/index.js';
export { checkConfidentialityAllowed, combineLabels } from './labels/combine.js';
export {
  LabeledMessage,
  type LabeledMessageData,
  type LabeledMessageInit,
} from './labels/labeled-message.js';
export * from './limits/index.js';
export * from './monitoring/index.js';
export { PolicyEnforcementFunctionMiddleware, type PolicyVerdict } from './policy/enforcement.js';
export type { PolicyOptions, PolicyRule, RuleVerdict } from './policy/options.js';
export type { Violation } from './policy/violations.js';
export { type FlowOptions, SecureAgentConfig } from './secure-agent-config.js';
export * from './security-tools/index.js';
export { VariableReferenceContent } from './variables/reference.js';
export {
  ContentVariableStore,
  type ContentVariableStoreOptions,
  storeUntrustedContent,
  type Variable,
  type VariableMetadata,
} from './variables/variable-store.js';
