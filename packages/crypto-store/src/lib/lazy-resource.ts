import { LockgateError } from '@lockgate/core-types';

/** Opens a resource at its first use, tries again after a failed opening, and closes it once work has ended. */
export class LazyResource<T extends { close(): Promise<void> }> {
  readonly #name: string;
  readonly #open: () => Promise<T>;
  #opening: Promise<T> | undefined;
  #closing: Promise<void> | undefined;
  #running = 0;
  #onIdle: (() => void) | undefined;

  constructor(name: string, open: () => Promise<T>) {
    this.#name = name;
    this.#open = open;
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** Runs work that `close` waits for. The work opens the resource by calling `open`. */
  async use<R>(work: (open: () => Promise<T>) => Promise<R>): Promise<R> {
    if (this.closed) throw new LockgateError('store.closed', `${this.#name} is closed.`);
    this.#running++;
    try {
      return await work(this.#opened);
    } finally {
      if (--this.#running === 0) this.#onIdle?.();
    }
  }

  close(): Promise<void> {
    this.#closing ??= this.#closeWhenIdle();
    return this.#closing;
  }

  readonly #opened = (): Promise<T> => {
    this.#opening ??= this.#open().catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    });
    return this.#opening;
  };

  async #closeWhenIdle(): Promise<void> {
    if (this.#running > 0) {
      await new Promise<void>((resolve) => {
        this.#onIdle = resolve;
      });
    }
    await (await this.#opening)?.close();
  }
}
