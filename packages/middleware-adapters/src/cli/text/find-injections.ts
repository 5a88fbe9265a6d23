import { detectInjection, type InjectionScore, type InjectionSource, scanText } from '@lockgate/guards';

export interface InjectionSpan {
  type: string;
  start: number;
  end: number;
}

/** The pipeline's own line between a suspect text and an ordinary one. */
const THRESHOLD = 0.5;
const WINDOW = 8192;
const OVERLAP = 1024;

/** Each line, then each paragraph of several lines, then the whole. */
const PARTS = [/\S.*/g, /^.+(?:\n.+)+/gm, /.+/gs];

type Judge = (text: string) => InjectionScore;

/** The last line end in the stretch before `limit`, or else the last space, or else `limit`. */
function breakBefore(text: string, limit: number): number {
  const stretch = text.slice(limit - OVERLAP, limit);
  const at = stretch.includes('\n') ? stretch.lastIndexOf('\n') : stretch.lastIndexOf(' ');
  return at < 0 ? limit : limit - OVERLAP + at + 1;
}

/** The last line or sentence from which on a suspect text is still suspect. */
function lastSuspectStart(text: string, judge: Judge): number {
  const starts = Array.from(
    text.matchAll(/(?<=^|[.!?]\s)[^\S\n]*\S/gm),
    (match) => match.index + match[0].length - 1,
  );
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (judge(text.slice(starts[middle])).score > THRESHOLD) low = middle;
    else high = middle - 1;
  }
  return starts[low] ?? 0;
}

/** A score has no position. The rules say where they matched, and the rest is found by scoring parts. */
function locate(passage: string, judge: Judge): InjectionSpan[] {
  if (judge(passage).score <= THRESHOLD) return [];
  const found: InjectionSpan[] = [];
  const scored = new Map<number, InjectionScore>();
  for (const { rule: type, start, end } of scanText(passage).findings) {
    const lineEnd = passage.indexOf('\n', end);
    const [from, to] = [passage.lastIndexOf('\n', start) + 1, lineEnd < 0 ? passage.length : lineEnd];
    const key = from * (WINDOW + 1) + to;
    const own = scored.get(key) ?? judge(passage.slice(from, to));
    scored.set(key, own);
    if (own.score > THRESHOLD && own.matches.includes(type)) found.push({ type, start, end });
  }
  for (const { 0: part, index } of PARTS.flatMap((pattern) => [...passage.matchAll(pattern)])) {
    const end = index + part.length;
    if (found.some((span) => span.start < end && span.end > index)) continue;
    const { score, matches } = judge(part);
    if (score > THRESHOLD)
      found.push({ type: matches[0] ?? 'classifier', start: index + lastSuspectStart(part, judge), end });
  }
  return found;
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
export function findInjections(
  text: string,
  source: InjectionSource,
  onProgress: (offset: number) => void,
): InjectionSpan[] {
  const judge: Judge = (part) => detectInjection(part, { source });
  const found: InjectionSpan[] = [];
  for (let from = 0; ; ) {
    const to = text.length - from <= WINDOW ? text.length : breakBefore(text, from + WINDOW);
    for (const { type, start, end } of locate(text.slice(from, to), judge))
      found.push({ type, start: from + start, end: from + end });
    onProgress(to);
    if (to === text.length) return distinct(found);
    from = breakBefore(text, to - OVERLAP);
  }
}
