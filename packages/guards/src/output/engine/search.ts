import { type Hit, type Reading, type Rule, wholeMatch } from './rule.js';
import type { RuleSet } from './rule-set.js';
import { firstUnfinished } from './unfinished.js';

/** A hit whose end has not arrived yet. */
interface OpenHit {
  hit: Hit;
  until: RegExp;
}

/**
 * Runs rules over a text that may still grow. A whole text is a stream of one piece, so the two cannot
 * disagree. Offsets count from the start of the whole text, of which `#text` is the part from `#base` on.
 */
export class Search {
  readonly #rules: RuleSet;
  readonly #onHit: (hit: Hit) => void;
  #text = '';
  #base = 0;
  #final = false;
  #settled = 0;
  #cueState = 0;
  /** For each rule, where its next match may start. */
  readonly #resumeAt = new Map<Rule, number>();
  /** For each rule that needs more text, the cues that wait their turn. */
  #waiting = new Map<Rule, number[]>();
  readonly #open = new Map<Rule, OpenHit>();

  constructor(rules: RuleSet, onHit: (hit: Hit) => void) {
    this.#rules = rules;
    this.#onHit = onHit;
  }

  /** Takes the text as it now stands, and returns an offset before which no further hit will start. */
  advance(text: string, base: number, final: boolean): number {
    const readUpTo = this.#base + this.#text.length;
    this.#text = text;
    this.#base = base;
    this.#final = final;
    this.#settled = base + text.length;
    this.#resume();
    const { index, uncued, leads } = this.#rules;
    this.#cueState = index.run(text, readUpTo - base, this.#cueState, (rule, at) => this.#tryCue(rule, at));
    for (const rule of uncued) this.#sweep(rule);
    if (!final) {
      const nextCue = text.length - index.openLength(this.#cueState);
      this.#holdAt(nextCue);
      for (const lead of leads) this.#holdAt(this.#walkBack(lead, nextCue));
    }
    return this.#settled;
  }

  #holdAt(at: number): void {
    this.#settled = Math.min(this.#settled, this.#base + at);
  }

  #walkBack(lead: RegExp, at: number): number {
    lead.lastIndex = at;
    return at - (lead.exec(this.#text)?.[1]?.length ?? 0);
  }

  #resume(): void {
    for (const { hit, until } of [...this.#open.values()]) {
      // The next piece overlaps the last by one character, which joins them into one finding.
      this.#extend({ ...hit, start: hit.end - 1 }, until);
    }
    if (this.#waiting.size === 0) return;
    const waiting = this.#waiting;
    this.#waiting = new Map();
    for (const [rule, cues] of waiting) for (const cue of cues) this.#tryCue(rule, cue - this.#base);
  }

  #tryCue(rule: Rule, cue: number): void {
    const earliest = (this.#resumeAt.get(rule) ?? 0) - this.#base;
    if (cue < earliest) return;
    const start = rule.lead ? Math.max(earliest, this.#walkBack(rule.lead, cue)) : cue;
    if (!this.#final && this.#mustWait(rule, start)) {
      this.#holdAt(start);
      const queue = this.#waiting.get(rule);
      if (queue) queue.push(this.#base + cue);
      else this.#waiting.set(rule, [this.#base + cue]);
      return;
    }
    rule.pattern.lastIndex = start;
    const match = rule.pattern.exec(this.#text);
    if (match) this.#accept(rule, match);
  }

  #mustWait(rule: Rule, start: number): boolean {
    if (this.#waiting.has(rule) || this.#open.has(rule)) return true;
    return firstUnfinished(rule.pattern, this.#text, start) === start;
  }

  #sweep(rule: Rule): void {
    const { pattern } = rule;
    const text = this.#text;
    let from = (this.#resumeAt.get(rule) ?? 0) - this.#base;
    let limit = -1;
    for (;;) {
      if (limit < from) limit = this.#final ? text.length : firstUnfinished(pattern, text, from);
      pattern.lastIndex = from;
      const match = pattern.exec(text);
      if (!match || match.index >= limit) break;
      if (match[0] !== '') this.#accept(rule, match);
      from = match.index + (match[0].length || ((text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1));
    }
    this.#resumeAt.set(rule, this.#base + limit);
    this.#holdAt(limit);
  }

  #accept(rule: Rule, match: RegExpExecArray): void {
    const reading: Reading | undefined = rule.read ? rule.read(match) : wholeMatch(match);
    if (!reading) return;
    const { type = rule.type, start, end, until } = reading;
    const hit = { rule, type, start: this.#base + start, end: this.#base + end };
    if (until) this.#extend(hit, until);
    else this.#report(hit);
  }

  #extend(hit: Hit, until: RegExp): void {
    const text = this.#text;
    const from = hit.end - this.#base;
    until.lastIndex = from;
    const stop = until.exec(text);
    // A terminator looks at few characters, so the search for an unfinished one need not start far back.
    const near = Math.max(from, (stop?.index ?? text.length) - TERMINATOR_REACH);
    const limit = this.#final
      ? text.length
      : firstUnfinished(until, text.slice(0, near + 3 * TERMINATOR_REACH), near);
    if (this.#final || (stop && stop.index < limit)) {
      this.#open.delete(hit.rule);
      hit.end = this.#base + (stop ? stop.index + stop[0].length : text.length);
    } else {
      hit.end = this.#base + limit;
      this.#open.set(hit.rule, { hit, until });
      this.#holdAt(limit - 1);
    }
    this.#report(hit);
  }

  #report(hit: Hit): void {
    this.#resumeAt.set(hit.rule, hit.end);
    this.#onHit(hit);
  }
}

/** No `until` pattern looks further ahead than this. */
const TERMINATOR_REACH = 256;
