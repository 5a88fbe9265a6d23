import { CueIndex } from './cue-index.js';
import type { Rule } from './rule.js';

/** Rules, made ready to run. Where two findings start together, the earlier rule names the finding. */
export class RuleSet {
  readonly index: CueIndex;
  readonly uncued: readonly Rule[];
  readonly leads: readonly RegExp[];
  readonly #ranks: ReadonlyMap<Rule, number>;

  constructor(rules: readonly Rule[]) {
    this.index = new CueIndex(rules);
    this.uncued = rules.filter((rule) => !rule.cues);
    this.leads = rules.flatMap((rule) => rule.lead ?? []);
    this.#ranks = new Map(rules.map((rule, rank) => [rule, rank]));
  }

  rank(rule: Rule): number {
    return this.#ranks.get(rule) as number;
  }
}
