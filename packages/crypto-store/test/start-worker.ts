import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const SCRIPT = fileURLToPath(new URL('./worker.mjs', import.meta.url));

/** Starts a job of worker.mjs, which then waits for `go`. `wrapper` is a command to run Node under. */
export function startWorker(job: string, settings: object, wrapper: string[] = []) {
  const [command = '', ...args] = [...wrapper, process.execPath, SCRIPT, job, JSON.stringify(settings)];
  const child = spawn(command, args);
  onTestFinished(() => void child.kill('SIGKILL'));
  const lines: string[] = [];
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const output = createInterface(child.stdout).on('line', (line) => line !== 'ready' && lines.push(line));
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, stderr }));

  async function nextLine(): Promise<void> {
    const early = await Promise.race([once(output, 'line').then(() => undefined), ended]);
    if (early) throw new Error(`The worker ended early: ${stderr}`);
  }

  return {
    lines,
    ended,
    ready: nextLine(),
    go: () => void child.stdin.end(),
    kill: () => child.kill('SIGKILL'),
    async until(isMet: () => boolean): Promise<void> {
      while (!isMet()) await nextLine();
    },
  };
}
