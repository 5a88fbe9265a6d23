interface Waiter<T> {
  item: T;
  size: number;
  resolve(): void;
  reject(error: unknown): void;
}

const MAX_BATCH_SIZE = 1_000_000;

/** Items that arrive during one commit share the next, and so share its lock and its wait for the disk. */
export class GroupCommit<T> {
  #waiting: Waiter<T>[] = [];
  #committing = false;

  /** Resolves once the item is committed. Every caller passes a `commit` that does the same. */
  add(item: T, size: number, commit: (items: T[]) => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ item, size, resolve, reject });
      if (!this.#committing) void this.#drain(commit);
    });
  }

  async #drain(commit: (items: T[]) => Promise<void>): Promise<void> {
    this.#committing = true;
    while (this.#waiting.length > 0) {
      const batch = this.#nextBatch();
      try {
        await commit(batch.map(({ item }) => item));
        for (const { resolve } of batch) resolve();
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.#committing = false;
  }

  #nextBatch(): Waiter<T>[] {
    let total = 0;
    const full = this.#waiting.findIndex(({ size }) => {
      total += size;
      return total >= MAX_BATCH_SIZE;
    });
    return this.#waiting.splice(0, full < 0 ? this.#waiting.length : full + 1);
  }
}
