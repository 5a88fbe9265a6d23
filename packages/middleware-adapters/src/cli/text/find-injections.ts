import { detectInjection, scanText } from '@lockgate/guards';

export interface InjectionSpan {
  type: string;
  start: number;
  end: number;
}

/** The pipeline's own line between a suspect text and an ordinary one. */
const THRESHOLD = 0.5;
const WINDOW = 8192;
const OVERLAP = 1024;

const judge = (text: string) => detectInjection(text, { source: 'tool' });

/** The last line end in the stretch before `limit`, or else the last space, or else `limit`. */
function breakBefore(text: string, limit: number): number {
  const stretch = text.slice(limit - OVERLAP, limit);
  const at = stretch.includes('\n') ? stretch.lastIndexOf('\n') : stretch.lastIndexOf(' ');
  return at < 0 ? limit : limit - OVERLAP + at + 1;
}

/** A score has no position. So each line of a suspect passage is scored again, and the rules say where they matched. */
function locate(passage: string): InjectionSpan[] {
  const { score, matches } = judge(passage);
  if (score <= THRESHOLD) return [];
  const matched = scanText(passage).findings.map(({ rule, start, end }) => ({ type: rule, start, end }));
  const found = matched.filter(({ type, start, end }) => {
    const lineEnd = passage.indexOf('\n', end);
    const lines = passage.slice(passage.lastIndexOf('\n', start) + 1, lineEnd < 0 ? undefined : lineEnd);
    const own = judge(lines);
    return own.score > THRESHOLD && own.matches.includes(type);
  });
  for (const { 0: line, index: start } of passage.matchAll(/\S.*/g)) {
    const end = start + line.length;
    if (found.some((span) => span.start < end && span.end > start)) continue;
    const own = judge(line);
    if (own.score > THRESHOLD) found.push({ type: own.matches[0] ?? 'classifier', start, end });
  }
  if (found.length > 0) return found;
  if (matched.length > 0) return matched;
  return [{ type: matches[0] ?? 'classifier', start: passage.search(/\S/), end: passage.length }];
}

/** One phrase may match several rules, and may lie in two windows. It is one finding. */
function distinct(spans: InjectionSpan[]): InjectionSpan[] {
  let reached = 0;
  return spans
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter(({ start, end }) => {
      const isNew = start >= reached;
      reached = Math.max(reached, end);
      return isNew;
    });
}

/** Reads a text of any length in overlapping windows. `onProgress` gets the offset that is reached. */
export function findInjections(text: string, onProgress: (offset: number) => void): InjectionSpan[] {
  const found: InjectionSpan[] = [];
  for (let from = 0; ; ) {
    const to = text.length - from <= WINDOW ? text.length : breakBefore(text, from + WINDOW);
    for (const { type, start, end } of locate(text.slice(from, to)))
      found.push({ type, start: from + start, end: from + end });
    onProgress(to);
    if (to === text.length) return distinct(found);
    from = breakBefore(text, to - OVERLAP);
  }
}
