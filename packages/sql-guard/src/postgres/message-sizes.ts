const HEADER_BYTES = 5;

/**
 * Returns a listener for a connection's bytes that reports each message's type and size as soon as its header
 * arrives. The driver reports a message only when it holds all of it, and one cell can be a gigabyte.
 */
export function watchMessageSizes(onHeader: (type: string, size: number) => void): (chunk: Buffer) => void {
  const header = Buffer.alloc(HEADER_BYTES);
  let filled = 0;
  let toSkip = 0;
  return (chunk) => {
    let at = 0;
    while (at + toSkip < chunk.length) {
      at += toSkip;
      toSkip = 0;
      const copied = chunk.copy(header, filled, at);
      at += copied;
      filled = (filled + copied) % HEADER_BYTES;
      if (filled !== 0) continue;
      // The length counts its own four bytes.
      toSkip = Math.max(header.readUInt32BE(1) - 4, 0);
      onHeader(header.toString('latin1', 0, 1), toSkip);
    }
    toSkip -= chunk.length - at;
  };
}
