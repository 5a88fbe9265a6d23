/** Reads exact numbers of bytes from a stream that arrives in pieces of any size. It never reads ahead. */
export class ByteReader {
  readonly #pieces: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  #unread: Uint8Array = new Uint8Array(0);

  constructor(source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>) {
    this.#pieces =
      Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }

  /** Gives fewer than `count` bytes only at the end of the stream. */
  async read(count: number): Promise<Buffer> {
    // One buffer, so that a sender of single bytes cannot make us keep an object for each.
    const bytes = Buffer.allocUnsafe(count);
    let filled = 0;
    while (filled < count) {
      if (this.#unread.length === 0) {
        const next = await this.#pieces.next();
        if (next.done) break;
        this.#unread = next.value;
      }
      const taken = this.#unread.subarray(0, count - filled);
      bytes.set(taken, filled);
      filled += taken.length;
      this.#unread = this.#unread.subarray(taken.length);
    }
    return bytes.subarray(0, filled);
  }
}
