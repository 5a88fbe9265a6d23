import type { FindingCategory } from '../finding.js';

/** The part of a match that is a finding. */
export interface Reading {
  start: number;
  end: number;
  /** Replaces the rule's type. */
  type?: string;
  /**
   * The finding goes on past `end`, through the next match of this global pattern or to the end of the text.
   * That is how a finding of any length is taken whole while a stream holds none of it.
   */
  until?: RegExp;
}

/**
 * A rule gives the same answer for a stream as for a whole text so long as `read` looks only at the match and
 * at the `LOOKBEHIND` characters before it. Whether more text could change the match is worked out from
 * `pattern` itself, whose repeats must be bounded to keep time linear and memory flat.
 */
export interface Rule {
  /** A `reference` is no finding: it shelters what it covers from the host's own patterns. */
  category: FindingCategory | 'reference';
  type: string;
  /**
   * Every match begins with one of these. Letter case is ignored, and any digit stands for all digits.
   * `pattern` is then sticky. Without cues it is global, and costs a pass of its own.
   */
  cues?: readonly string[];
  /** Where a match begins before its cue: a sticky lookbehind that captures the part between. */
  lead?: RegExp;
  pattern: RegExp;
  /** Accepts or declines a match. Without it, the whole match is the finding. */
  read?(match: RegExpExecArray): Reading | undefined;
}

/** A rule's verdict on a stretch of the text, before overlaps are settled. */
export interface Hit {
  rule: Rule;
  type: string;
  start: number;
  end: number;
}

/** How much released text a stream keeps for rules to look back on. */
export const LOOKBEHIND = 1024;

export function wholeMatch(match: RegExpExecArray): Reading {
  return { start: match.index, end: match.index + match[0].length };
}

export function textBefore(match: RegExpExecArray, length: number): string {
  return match.input.slice(Math.max(0, match.index - length), match.index);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
