import type { ErrorCode, LockgateErrorOptions } from '@lockgate/core-types';
import type { QueryParam } from '../params/values.js';
import type { SizeLimits } from '../results/limits.js';
import type { QueryResult } from '../results/row-collector.js';

/** What the tool asks of its child process. */
export interface Job extends SizeLimits {
  readonly path: string;
  readonly readOnly: boolean;
  readonly mayCreate: boolean;
  readonly busyTimeoutMs: number;
  readonly sql: string;
  readonly bindings: QueryParam[] | Map<string, QueryParam>;
}

export type Reply =
  | { result: QueryResult }
  | { error: { code: ErrorCode; message: string; details: LockgateErrorOptions['details'] } };

/** The child's last words on stderr, when it ends itself for using too much memory. */
export const OUT_OF_MEMORY = 'lockgate: out of memory';
