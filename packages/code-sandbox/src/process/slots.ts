import { LockgateError } from '@lockgate/core-types';

/** Lets a fixed number of holders in, and a bounded line wait for them in order. */
export class Slots {
  readonly #waiting = new Set<() => void>();
  readonly #maxQueued: number;
  #free: number;

  constructor(count: number, maxQueued: number) {
    this.#free = count;
    this.#maxQueued = maxQueued;
  }

  async take(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.#free > 0) {
      this.#free--;
      return;
    }
    if (this.#waiting.size >= this.#maxQueued) {
      const message = `The sandbox is busy, and the limit of waiting runs (maxQueued) is ${this.#maxQueued}.`;
      throw new LockgateError('sandbox.busy', message, { details: { limit: this.#maxQueued } });
    }
    await new Promise<void>((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(enter);
        reject(signal?.reason);
      };
      const enter = (): void => {
        this.#waiting.delete(enter);
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      this.#waiting.add(enter);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }

  give(): void {
    const [next] = this.#waiting;
    if (next) next();
    else this.#free++;
  }
}
