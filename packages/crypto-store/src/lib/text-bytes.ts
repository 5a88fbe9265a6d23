/** A byte that UTF-8 never uses. */
const UTF16_MARK = 0xff;

/** UTF-8, except for a text with a lone surrogate, which UTF-8 would change: that is kept as marked UTF-16. */
export function textToBytes(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  return Buffer.concat([Buffer.of(UTF16_MARK), Buffer.from(text, 'utf16le')]);
}

export function bytesToText(bytes: Buffer): string {
  return bytes[0] === UTF16_MARK ? bytes.toString('utf16le', 1) : bytes.toString();
}

/** Node skips stray characters and spare bits when it decodes, so many texts would give the same bytes. */
export function decodeExactBase64(text: string): Buffer | undefined {
  const bytes = Buffer.from(text, 'base64');
  return bytes.toString('base64') === text ? bytes : undefined;
}
