import type { Labeled } from '@lockgate/core-types';
import { CodeSandbox, type ExecuteCodeOptions, type ExecutionResult } from './code-sandbox.js';

let shared: CodeSandbox | undefined;

/**
 * Runs Python or JavaScript in a fresh WebAssembly interpreter, in a process that can be killed. Whatever the
 * code does comes back as a result; only misuse, a full queue and a missing engine throw.
 *
 * @example
 * const run = await executeCode('result = sum(prices)', { language: 'python', inputs: { prices: [2, 3] } });
 * run.result; // 5
 */
export function executeCode(
  code: string | Labeled<string>,
  options: ExecuteCodeOptions,
): Promise<ExecutionResult> {
  shared ??= new CodeSandbox();
  return shared.executeCode(code, options);
}
