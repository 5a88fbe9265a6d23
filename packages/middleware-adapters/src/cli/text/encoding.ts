import { isUtf8 } from 'node:buffer';
import { LockgateError } from '@lockgate/core-types';

export const ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'] as const;
export type Encoding = (typeof ENCODINGS)[number];

/** A file's text, and what it takes to write the same bytes again. */
export interface Decoded {
  text: string;
  encoding: Encoding;
  bom: boolean;
}

/**
 * Bytes 80 to 9F. The five that have no character stand for themselves, so that any byte can be written back.
 * Node's own decoder reads this range as Latin-1 in some releases, and Node has no encoder.
 */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const SAMPLE_LENGTH = 65_536;
/** In a Latin-1 reading: a sequence of several UTF-8 bytes, or else one stray byte. */
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** Windows-1252 spells such a sequence by chance, but seldom. */
const CHANCE_SEQUENCES = 8;

const refusal = (name: string, why: string): LockgateError =>
  new LockgateError('input.invalid', `${name} ${why}`);

function toBytes(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const toByte = (character: string): string => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character));
  return Buffer.from(text.replace(/[\u0100-\uffff]/g, toByte), 'latin1');
}

function toText(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'utf-8') return bytes.toString();
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le');
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

function markedEncoding(bytes: Buffer): Encoding | undefined {
  return ENCODINGS.slice(0, 3).find((encoding) => {
    const mark = toBytes('\ufeff', encoding);
    return mark.equals(bytes.subarray(0, mark.length));
  });
}

const isControl = (code: number): boolean => code < 0x09 || (code > 0x0d && code < 0x20 && code !== 0x1b);
const isPlainAscii = (code: number): boolean => code < 0x80 && !isControl(code);

function shareOf(text: string, test: (code: number) => boolean): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) if (test(text.charCodeAt(at))) count++;
  return count / (text.length || 1);
}

/** UTF-16 with no mark shows itself by its ASCII: spaces, digits and line ends, in a text of any script. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, Math.min(SAMPLE_LENGTH, bytes.length - (bytes.length % 2)));
  const [best] = (['utf-16le', 'utf-16be'] as const)
    .map((encoding) => ({ encoding, text: toText(sample, encoding) }))
    .filter(({ text }) => !/\p{Surrogate}./su.test(text) && shareOf(text, isControl) <= 0.01)
    .map(({ encoding, text }) => ({ encoding, ascii: shareOf(text, isPlainAscii) }))
    .sort((a, b) => b.ascii - a.ascii);
  return best && best.ascii >= 0.02 ? best.encoding : undefined;
}

function detect(bytes: Buffer, name: string): Encoding | undefined {
  const controls = shareOf(bytes.toString('latin1', 0, SAMPLE_LENGTH), isControl);
  if (isUtf8(bytes) && controls <= 0.2) return 'utf-8';
  const wide = unmarkedUtf16(bytes);
  if (wide || controls > 0.02) return wide;

  // Read as Windows-1252, UTF-8 with one bad byte would hide all that is written beyond ASCII.
  let sequences = 0;
  let strays = 0;
  for (const [run] of bytes.toString('latin1').matchAll(BEYOND_ASCII)) {
    if (run.length > 1) sequences++;
    else strays++;
  }
  if (sequences < Math.min(strays, CHANCE_SEQUENCES)) return 'windows-1252';
  throw notUtf8(bytes, name);
}

function notUtf8(bytes: Buffer, name: string): LockgateError {
  const lines = bytes.toString('latin1').split('\n');
  const line = 1 + lines.findIndex((each) => !isUtf8(Buffer.from(each, 'latin1')));
  return refusal(name, `is UTF-8 with a byte of another encoding on line ${line}. Save it in one encoding.`);
}

/** Reads bytes as text, with no loss. Gives nothing for what is not text. */
export function decode(bytes: Buffer, name: string, given?: Encoding): Decoded | undefined {
  if (!given && ['fffe0000', '0000feff'].includes(bytes.toString('hex', 0, 4)))
    throw refusal(name, 'is UTF-32. Save it as UTF-8 or UTF-16.');
  const marked = markedEncoding(bytes);
  const encoding = given ?? marked ?? detect(bytes, name);
  if (!encoding) return undefined;
  if (encoding === 'utf-8' && !isUtf8(bytes)) throw notUtf8(bytes, name);
  if (encoding.startsWith('utf-16') && bytes.length % 2 === 1)
    throw refusal(name, 'is UTF-16 with an odd number of bytes. It may have been cut short.');
  const bom = marked === encoding;
  return { text: toText(bytes, encoding).slice(Number(bom)), encoding, bom };
}

export const encode = ({ text, encoding, bom }: Decoded): Buffer =>
  toBytes(bom ? `\ufeff${text}` : text, encoding);
