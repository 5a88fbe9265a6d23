export const LINE_ENDINGS = { lf: '\n', crlf: '\r\n', cr: '\r' } as const;
export type LineEnding = keyof typeof LINE_ENDINGS;

/** `none` is a text with no line break. */
export type LineEndings = LineEnding | 'mixed' | 'none';

/** A lone CR ends a line only in a text with no LF. Elsewhere it is a character like any other. */
export function lineEndingsOf(text: string): LineEndings {
  if (!text.includes('\n')) return text.includes('\r') ? 'cr' : 'none';
  if (!text.includes('\r\n')) return 'lf';
  return /(?<!\r)\n/.test(text) ? 'mixed' : 'crlf';
}

export function withLineEndings(text: string, ending: LineEnding): string {
  return text.replace(lineEndingsOf(text) === 'cr' ? /\r/g : /\r?\n/g, LINE_ENDINGS[ending]);
}

const lastOfEnding = (text: string): string => (text.includes('\n') ? '\n' : '\r');

/** The lines of a text, each with its own ending. */
export function splitLines(text: string): string[] {
  const last = lastOfEnding(text);
  const lines: string[] = [];
  for (let from = 0; from < text.length; ) {
    const to = text.indexOf(last, from) + 1 || text.length;
    lines.push(text.slice(from, to));
    from = to;
  }
  return lines;
}

/** Stops counting as soon as it knows. */
export function hasMoreLinesThan(text: string, limit: number): boolean {
  const last = lastOfEnding(text);
  let from = 0;
  for (let lines = 0; lines < limit && from < text.length; lines++)
    from = text.indexOf(last, from) + 1 || text.length;
  return from < text.length;
}

export function endingOf(line: string): string {
  if (line.endsWith('\n')) return line.endsWith('\r\n') ? '\r\n' : '\n';
  return line.endsWith('\r') ? '\r' : '';
}

export const withoutEnding = (line: string): string => line.slice(0, line.length - endingOf(line).length);
