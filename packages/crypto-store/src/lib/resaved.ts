import { isUtf8 } from 'node:buffer';

/** The encoding that a byte-order mark declares. */
export function markedEncoding(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const start = bytes.toString('hex', 0, 3);
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  return start === 'efbbbf' ? 'utf-8' : undefined;
}

/** What an editor or a copy in text mode did to a text of ours, as a clause for an error's message. */
export function resavedAs(bytes: Buffer): string | undefined {
  const marked = markedEncoding(bytes);
  if (marked === 'utf-8') return 'it starts with a byte-order mark';
  if (marked || !isUtf8(bytes) || (bytes.length > 1 && bytes.subarray(0, 2).includes(0))) {
    return 'it is not in UTF-8';
  }
  return undefined;
}
