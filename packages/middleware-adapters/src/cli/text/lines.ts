export interface Position {
  line: number;
  /** In characters, from 1. */
  column: number;
}

/** The detectors read every line end as LF, so that none changes a finding. */
export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Turns offsets in `withLineFeeds(original)` into offsets in `original`. They must come in order. */
export function originalOffsets(original: string): (offset: number) => number {
  let dropped = 0;
  let next = original.indexOf('\r\n');
  return (offset) => {
    for (; next >= 0 && next < offset + dropped; dropped++) next = original.indexOf('\r\n', next + 2);
    return offset + dropped;
  };
}

/** Turns offsets in a text with LF line ends into lines and columns. They must come in order. */
export function positionsIn(text: string): (offset: number) => Position {
  let at = 0;
  let line = 1;
  let column = 1;
  return (offset) => {
    for (; at < offset; at++) {
      const code = text.charCodeAt(at);
      if (code === 0x0a) {
        line++;
        column = 1;
      } else if (code < 0xdc00 || code > 0xdfff) column++;
    }
    return { line, column };
  };
}
