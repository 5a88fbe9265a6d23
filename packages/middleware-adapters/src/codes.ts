export type PipelineErrorCode =
  'approval.pending' | 'audit.failed' | 'guard.failed' | 'hook.blocked' | 'output.blocked' | 'tool.aborted';

declare module '@lockgate/core-types' {
  interface ErrorCodes extends Record<PipelineErrorCode, true> {}
}
