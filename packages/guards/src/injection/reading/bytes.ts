/** Text with a few stray bytes is still text to a model. Random bytes are nowhere near this share. */
const READABLE_SHARE = 0.85;
const UNREADABLE = /[^\t\n\r -~\u00a0-\ufffc]/g;

let utf8: { decode(bytes: Uint8Array): string } | undefined;

export function decodeUtf8(bytes: Uint8Array): string {
  utf8 ??= new TextDecoder();
  return utf8.decode(bytes);
}

/** The text that the bytes spell, or undefined for a hash, an image or any other binary value. */
export function readableText(bytes: Uint8Array): string | undefined {
  const text = decodeUtf8(bytes);
  let allowance = Math.floor(text.length * (1 - READABLE_SHARE));
  UNREADABLE.lastIndex = 0;
  while (UNREADABLE.test(text)) if (--allowance < 0) return undefined;
  return text;
}

/** Reads bytes written with `width` digits each, and nothing between them. */
export function bytesOfDigits(digits: string, width: number, radix: number): Uint8Array {
  const bytes = new Uint8Array(Math.floor(digits.length / width));
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = Number.parseInt(digits.slice(index * width, (index + 1) * width), radix);
  }
  return bytes;
}

/** Reads either alphabet of base64, padded or not. */
export function bytesOfBase64(run: string): Uint8Array {
  const digits = run.replace(/[\s=]/g, '').replaceAll('-', '+').replaceAll('_', '/');
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
