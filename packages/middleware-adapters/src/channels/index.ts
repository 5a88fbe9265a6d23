// `inertText` (inert-text.ts) and `describeRequest` (describe.ts) serve this package only, so they are not listed.

export type * from './codes.js';
export { type ConsoleApproverOptions, consoleApprover } from './console.js';
export { type ApprovalChannel, approverFromEnv } from './from-env.js';
export { type SlackApproverOptions, slackApprover } from './slack.js';
export { type TelegramApproverOptions, telegramApprover } from './telegram.js';
export { type WebhookApproverOptions, webhookApprover } from './webhook.js';
