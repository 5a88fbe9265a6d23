export interface Position {
  line: number;
  /** In characters, from 1. */
  column: number;
}

/** The CR of a CRLF, and a terminal's colour code. Either would join or split the words beside it. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with the escape character.
const UNREAD = /\r(?=\n)|\x1b\[[\d;:]*[mK]/g;

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** A text as a person reads it, and the way back from a span of that to the text as it was saved. */
export function asRead(original: string): {
  text: string;
  toOriginal(start: number, end: number): { start: number; end: number };
} {
  /** Where something was left out, and how much had been left out by then. */
  const gaps: number[] = [];
  const totals = [0];
  let total = 0;
  const text = original.replace(UNREAD, (unread, at: number) => {
    gaps.push(at - total);
    total += unread.length;
    totals.push(total);
    return '';
  });
  function offsetOf(offset: number): number {
    let [low, high] = [0, gaps.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((gaps[middle] as number) <= offset) low = middle + 1;
      else high = middle;
    }
    return offset + (totals[low] as number);
  }
  return {
    text: text.replaceAll('\r', '\n'),
    toOriginal: (start, end) => ({ start: offsetOf(start), end: offsetOf(end - 1) + 1 }),
  };
}

/** Turns offsets into lines and columns, whatever the line ends are. The offsets must come in order. */
export function positionsIn(text: string): (offset: number) => Position {
  let at = 0;
  let line = 1;
  let column = 1;
  return (offset) => {
    for (; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === 0x0a || (code === 0x0d && text.charCodeAt(at + 1) !== 0x0a)) {
        line++;
        column = 1;
      } else if (code < 0xdc00 || code > 0xdfff) column++;
    }
    return { line, column };
  };
}
