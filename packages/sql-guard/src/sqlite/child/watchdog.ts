// A thread of the child process. SQLite blocks the main thread, and its own heap limit is compiled out of the
// driver, so only another thread can notice that a query eats memory or that the parent has died.
import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { OUT_OF_MEMORY } from '../protocol.js';

export interface WatchdogData {
  /** Holds 1 while a query runs. */
  busy: Int32Array;
  parent: number;
  maxMemoryMb: number;
}

const INTERVAL_MS = 10;

const { busy, parent, maxMemoryMb } = workerData as WatchdogData;
const ceiling = process.memoryUsage.rss() + maxMemoryMb * 1024 * 1024;

function parentIsAlive(): boolean {
  try {
    // Windows keeps a dead parent's id, so the process is also asked for.
    return process.ppid === parent && process.kill(parent, 0);
  } catch {
    return false;
  }
}

parentPort?.postMessage('watching');
for (;;) {
  Atomics.wait(busy, 0, 0);
  Atomics.wait(busy, 0, 1, INTERVAL_MS);
  const tooLarge = Atomics.load(busy, 0) === 1 && process.memoryUsage.rss() > ceiling;
  if (tooLarge) writeSync(2, OUT_OF_MEMORY);
  if (tooLarge || !parentIsAlive()) process.kill(process.pid, 'SIGKILL');
}
