import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './workspace.js';

/** The compiler's launcher, to be run with `node`. */
export const TSC: string = join(ROOT, 'node_modules/typescript/bin/tsc');

export interface Outcome {
  status: number | null;
  /** Standard output, then standard error. */
  output: string;
}

/** Runs a program to its end. `node` means the Node that runs this script. */
export function attempt(program: string, args: string[], options: SpawnSyncOptions): Outcome {
  const { status, stdout, stderr, error } = spawnSync(program === 'node' ? process.execPath : program, args, {
    maxBuffer: 2 ** 28,
    // On Windows the package managers are batch files.
    shell: process.platform === 'win32' && program.endsWith('npm'),
    ...options,
  });
  if (error) throw new Error(`Could not run ${program}: ${error.message}`, { cause: error });
  return { status, output: `${stdout ?? ''}${stderr ?? ''}` };
}

/** Like `attempt`, but a failure throws, with all that the program printed. */
export function run(program: string, args: string[], options: SpawnSyncOptions): string {
  const { status, output } = attempt(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with status ${status}:\n${output}`);
  return output;
}
