import { isUtf8 } from 'node:buffer';
import { LockgateError } from '@lockgate/core-types';
import type { ByteReader } from '../lib/byte-reader.js';

const LENGTH_BYTES = 4;

function assertWithin(bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const message = `The message has ${bytes} bytes, and the limit (maxMessageBytes) is ${limit}.`;
  throw new LockgateError('limit.size', message, { details: { limit } });
}

/** A message's length, in four bytes, and then its UTF-8. */
export function encodeFrame(message: string, maxBytes: number): Buffer {
  if (typeof message !== 'string' || !message.isWellFormed()) {
    throw new LockgateError('input.invalid', 'A message must be a string with no lone surrogate.');
  }
  const length = Buffer.byteLength(message);
  assertWithin(length, maxBytes);
  const frame = Buffer.allocUnsafe(LENGTH_BYTES + length);
  frame.writeUInt32BE(length);
  frame.write(message, LENGTH_BYTES);
  return frame;
}

/** `undefined` when the stream ends between two messages. A long message is refused by its length alone. */
export async function readFrame(reader: ByteReader, maxBytes: number): Promise<string | undefined> {
  const cut = (): LockgateError =>
    new LockgateError('channel.bad_frame', 'The connection ended in the middle of a message.');
  const header = await reader.read(LENGTH_BYTES);
  if (header.length === 0) return undefined;
  if (header.length < LENGTH_BYTES) throw cut();
  const length = header.readUInt32BE();
  assertWithin(length, maxBytes);
  const body = await reader.read(length);
  if (body.length < length) throw cut();
  if (!isUtf8(body)) throw new LockgateError('channel.bad_frame', 'The message is not UTF-8.');
  return body.toString();
}
