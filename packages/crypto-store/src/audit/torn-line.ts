const [QUOTE, BACKSLASH, OPEN, CLOSE] = Buffer.from('"\\{}');

/**
 * Whether the bytes after a file's last newline can be a write that was cut off. They cannot once their first
 * JSON object closes: then a line's end was changed, and dropping them would lose acknowledged records.
 * Braces are counted because an event's own data can end just as a record does.
 */
export function isTorn(rest: Buffer): boolean {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < rest.length; at++) {
    const byte = rest[at];
    if (byte === QUOTE) inString = !inString;
    else if (inString) at += Number(byte === BACKSLASH);
    else if (byte === OPEN) depth++;
    else if (byte === CLOSE && --depth === 0) return false;
  }
  return true;
}
