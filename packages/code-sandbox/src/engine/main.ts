// The entry point of a sandbox process. The interpreter runs on another thread, so that this one is always
// free to notice that the host has gone, even by SIGKILL and during an endless loop.
import { Worker } from 'node:worker_threads';

const die = (): void => void process.kill(process.pid, 'SIGKILL');

process.stdin.on('close', die).on('error', die).resume();

new Worker(new URL('./worker.js', import.meta.url), {
  workerData: JSON.parse(process.argv[2] ?? ''),
  // Room enough for the interpreters' own recursion checks to fire before the native stack runs out.
  resourceLimits: { stackSizeMb: 64 },
}).on('exit', (code) => process.exit(code));
