import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const PACKAGE_ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a module in a process of its own, where it can import this package's build, and parses what it prints. */
export async function runScript(
  source: string,
  {
    env = {},
    flags = [],
    cwd = PACKAGE_ROOT,
  }: { env?: Record<string, string>; flags?: string[]; cwd?: string } = {},
): Promise<unknown> {
  const args = [...flags, '--no-warnings', '--input-type=module', '-e', source];
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
  });
  return JSON.parse(stdout);
}
