import type { ListOptions } from '@lockgate/core-types';

/**
 * Writes each UTF-16 code unit as UTF-8 would write that number (CESU-8). Any string survives, and the bytes
 * sort as the strings do in JavaScript, whatever a database's collation.
 */
export function toOrderedBytes(text: string): Buffer {
  if (!/[\ud800-\udfff]/.test(text)) return Buffer.from(text);
  const pieces = text.split(/([\ud800-\udfff])/).map((piece, index) => {
    if (index % 2 === 0) return Buffer.from(piece);
    const unit = piece.charCodeAt(0);
    return Buffer.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  });
  return Buffer.concat(pieces);
}

export function fromOrderedBytes(bytes: Buffer): string {
  let text = '';
  let done = 0;
  // The units from U+D000 to U+DFFF, the surrogates among them, are those that start with this byte.
  for (let at = bytes.indexOf(0xed); at >= 0; at = bytes.indexOf(0xed, done)) {
    const unit = 0xd000 | ((bytes.readUInt8(at + 1) & 0x3f) << 6) | (bytes.readUInt8(at + 2) & 0x3f);
    text += bytes.toString('utf8', done, at) + String.fromCharCode(unit);
    done = at + 3;
  }
  return text + bytes.toString('utf8', done);
}

/** The keys whose ordered bytes are at least `from` and less than `before`. */
export interface KeyRange {
  from: Buffer;
  before: Buffer;
  limit: number;
}

export function keyRange({ prefix = '', after, limit = Number.MAX_SAFE_INTEGER }: ListOptions): KeyRange {
  const start = toOrderedBytes(prefix);
  return {
    from: after !== undefined && after >= prefix ? toOrderedBytes(`${after}\0`) : start,
    before: Buffer.concat([start, Buffer.of(0xff)]),
    limit,
  };
}
