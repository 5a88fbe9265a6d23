declare module '@lockgate/core-types' {
  interface ErrorCodes extends Record<ExecutionErrorCode, true> {
    'sandbox.busy': true;
    'sandbox.closed': true;
    'sandbox.unavailable': true;
    'path.invalid': true;
    'path.outside_root': true;
    'file.not_found': true;
    'file.exists': true;
    'file.wrong_kind': true;
    'file.encoding': true;
    'file.read_only': true;
    'file.failed': true;
    'diff.invalid': true;
    'diff.mismatch': true;
  }
}

/** Why a run did not finish. */
export type ExecutionErrorCode =
  /** The Python rules refused the code, and none of it ran. */
  | 'sandbox.rejected'
  /** The code broke one of the Python rules while it ran. */
  | 'sandbox.refused'
  /** The code has a syntax error, or threw. */
  | 'sandbox.error'
  | 'sandbox.timeout'
  | 'sandbox.memory'
  | 'sandbox.output'
  /** The interpreter itself stopped, as when its stack runs out. */
  | 'sandbox.crashed';
