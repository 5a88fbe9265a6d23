// `inertText` (inert-text.ts) and `describeRequest` (describe.ts) serve this package only, so they are not listed.
export { type ConsoleApproverOptions, consoleApprover } from './console.js';
