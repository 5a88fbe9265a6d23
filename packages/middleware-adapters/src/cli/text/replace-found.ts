import type { Found } from './finder.js';
import { originalOffsets } from './lines.js';

/** Puts `[REDACTED]` in place of each finding, or of each run of overlapping ones. All else stays as it is. */
export function replaceFound(original: string, found: readonly Found[]): string {
  const runs: Array<{ start: number; end: number }> = [];
  for (const { start, end } of found) {
    const last = runs.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  const offsetOf = originalOffsets(original);
  let output = '';
  let copiedTo = 0;
  for (const { start, end } of runs) {
    output += `${original.slice(copiedTo, offsetOf(start))}[REDACTED]`;
    copiedTo = offsetOf(end);
  }
  return output + original.slice(copiedTo);
}
