// The child's end of the channel. It blocks, because an interpreter cannot yield while it waits.
import { readSync, writeSync } from 'node:fs';
import { CHANNEL_FD, type EngineMessage } from '../process/protocol.js';

const NEWLINE = 0x0a;
const scratch = Buffer.alloc(65_536);

export function send(message: EngineMessage): void {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let sent = 0; sent < bytes.length; ) sent += writeSync(CHANNEL_FD, bytes, sent);
}

/** The host sends one line and then waits, so a line always ends where a read does. */
export function receiveLine(): Buffer {
  const chunks: Buffer[] = [];
  for (;;) {
    const length = readSync(CHANNEL_FD, scratch);
    if (length === 0) process.exit();
    chunks.push(Buffer.from(scratch.subarray(0, length)));
    if (scratch[length - 1] === NEWLINE) return Buffer.concat(chunks);
  }
}
