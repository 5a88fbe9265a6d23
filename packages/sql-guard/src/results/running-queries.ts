import { LockgateError } from '@lockgate/core-types';
import { timedOut } from './limits.js';

export const aborted = (signal: AbortSignal): LockgateError =>
  new LockgateError('sql.aborted', 'The query was aborted.', { cause: signal.reason });

const closed = (): LockgateError => new LockgateError('sql.closed', 'The database tool is closed.');

/** Gives each query one signal for all that stops it: the time limit, its caller, and the closing of the tool. */
export class RunningQueries {
  readonly #running = new Map<AbortController, Promise<unknown>>();
  readonly #timeoutMs: number;
  #closed = false;

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
  }

  /** When `stop` fires, `work` must end the query and then reject with `stop.reason`. */
  async run<T>(signal: AbortSignal | undefined, work: (stop: AbortSignal) => Promise<T>): Promise<T> {
    if (this.#closed) throw closed();
    if (signal?.aborted) throw aborted(signal);
    const controller = new AbortController();
    const abort = (): void => signal && controller.abort(aborted(signal));
    const timer = setTimeout(() => controller.abort(timedOut(this.#timeoutMs)), this.#timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      const result = work(controller.signal);
      this.#running.set(controller, result);
      return await result;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      this.#running.delete(controller);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const controller of this.#running.keys()) controller.abort(closed());
    await Promise.allSettled(this.#running.values());
  }
}

/** Settles as `work` does, unless `stop` fires first. `work` is not stopped by this. */
export function untilStopped<T>(work: Promise<T>, stop: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const onStop = (): void => reject(stop.reason);
    if (stop.aborted) onStop();
    stop.addEventListener('abort', onStop);
    work.then(resolve, reject).finally(() => stop.removeEventListener('abort', onStop));
  });
}
