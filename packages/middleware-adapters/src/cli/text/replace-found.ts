import type { Found } from './finder.js';

/** Puts `[REDACTED]` in place of each finding, or of each run of overlapping ones. All else stays as it is. */
export function replaceFound(text: string, found: readonly Found[]): string {
  let output = '';
  let copiedTo = 0;
  for (const { start, end } of found) {
    if (start >= copiedTo) output += `${text.slice(copiedTo, start)}[REDACTED]`;
    copiedTo = Math.max(copiedTo, end);
  }
  return output + text.slice(copiedTo);
}
