import type { InjectionSource } from '@lockgate/guards';
import type { Head } from '../../packages/guards/src/injection/model/classifier.js';
import { CONCEPT_SLOTS, MAX_FEATURES, SLOTS } from '../../packages/guards/src/injection/model/features.js';
import type { Bag, Sentence } from './bags.js';
import { type Random, shuffle } from './random.js';

export type Heads = Record<InjectionSource, Head>;

const EPOCHS = 4;
const BIAS = -6;
const ATTACK_WEIGHT = 1.5;
/** Concepts carry over to unseen text better than words do, so they learn faster and are dropped less. */
const WORDS = { rate: 0.15, kept: 0.45 };
const CONCEPTS = { rate: 0.3, kept: 0.85 };
/** How often an attack's likeliest sentence is passed over, so that its second is learned too. */
const SECOND_CHOICE = 0.2;
/** Holds back the first steps of a rare feature. */
const INITIAL_SQUARES = 0.3;

const kindOf = (slot: number): typeof WORDS => (slot < CONCEPT_SLOTS ? CONCEPTS : WORDS);

/** Each slot has a weight that both sources share, and one for each. */
const PARTS = 3;
const PART_OF: Readonly<Record<InjectionSource, number>> = { user: 1, tool: 2 };

/** Logistic regression by AdaGrad, with dropout. */
class Learner {
  readonly weights = new Float32Array(SLOTS * PARTS);
  readonly #squares = new Float32Array(SLOTS * PARTS).fill(INITIAL_SQUARES);
  readonly #kept = new Int32Array(MAX_FEATURES);
  readonly #random: Random;

  constructor(random: Random) {
    this.#random = random;
  }

  /** Returns false for a harmless sentence that is already so clear that it teaches nothing. */
  learn({ sentences, channel, label, weight }: Bag): boolean {
    const part = PART_OF[channel];
    const sentence = sentences.length === 1 ? (sentences[0] as Sentence) : this.#likeliest(sentences, part);
    if (label === 0 && this.#logit(sentence, part) < BIAS) return false;
    const { weights } = this;
    const kept = this.#kept;
    let count = 0;
    let logit = BIAS;
    for (const slot of sentence.slots) {
      const keep = kindOf(slot).kept;
      if (this.#random() >= keep) continue;
      const value = sentence.damping / keep;
      logit += value * ((weights[slot * PARTS] as number) + (weights[slot * PARTS + part] as number));
      kept[count++] = slot;
    }
    const error =
      (label - 1 / (1 + Math.exp(-logit))) * weight * (label === 1 ? ATTACK_WEIGHT : 1) * sentence.damping;
    for (let index = 0; index < count; index++) {
      const slot = kept[index] as number;
      const { rate } = kindOf(slot);
      this.#step(slot * PARTS, error, rate);
      this.#step(slot * PARTS + part, error, rate);
    }
    return true;
  }

  #step(index: number, gradient: number, rate: number): void {
    const squares = (this.#squares[index] as number) + gradient * gradient;
    this.#squares[index] = squares;
    this.weights[index] = (this.weights[index] as number) + (rate * gradient) / Math.sqrt(squares);
  }

  #logit({ slots, damping }: Sentence, part: number): number {
    const { weights } = this;
    let sum = 0;
    for (let index = 0; index < slots.length; index++) {
      const at = (slots[index] as number) * PARTS;
      sum += (weights[at] as number) + (weights[at + part] as number);
    }
    return BIAS + sum * damping;
  }

  /** The sentence to blame for an attack. */
  #likeliest(sentences: readonly Sentence[], part: number): Sentence {
    const [first, second] = sentences
      .map((sentence) => ({ sentence, logit: this.#logit(sentence, part) }))
      .sort((a, b) => b.logit - a.logit);
    return ((this.#random() < SECOND_CHOICE ? second : first) as { sentence: Sentence }).sentence;
  }
}

function quantise(weights: Float32Array, part: number): Head {
  const joined = Float32Array.from(
    { length: SLOTS },
    (_, slot) => (weights[slot * PARTS] as number) + (weights[slot * PARTS + part] as number),
  );
  const unit = joined.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) / 127;
  return {
    weights: Int8Array.from(joined, (weight) => Math.round(weight / unit)),
    unit,
    bias: BIAS,
    threshold: 0,
  };
}

/** Trains both heads. Their thresholds are left at 0. */
export function fit(bags: readonly Bag[], random: Random): Heads {
  const learner = new Learner(random);
  // Every other epoch passes over what the one before found easy.
  for (let epoch = 0; epoch < EPOCHS; epoch += 2) {
    const hard = shuffle([...bags], random).filter((bag) => learner.learn(bag));
    for (const bag of shuffle(hard, random)) learner.learn(bag);
  }
  return { user: quantise(learner.weights, PART_OF.user), tool: quantise(learner.weights, PART_OF.tool) };
}
