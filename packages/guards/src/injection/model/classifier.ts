import type { Span } from '@lockgate/core-types/kit';
import type { SentenceSink } from '../layers.js';
import type { SentenceReader } from '../reading/sentences.js';
import type { View } from '../reading/view.js';
import { dampingOf, featuresOf, MAX_FEATURES } from './features.js';
import { Register } from './register.js';

/** The linear model for one source of text. A sentence's logit is `bias` plus `unit` times its damped weights. */
export interface Head {
  weights: Int8Array;
  unit: number;
  bias: number;
  /** What a suspect window gains by standing in a wholly impersonal text. */
  contrast: number;
  /** The logit that scores 0.5. */
  threshold: number;
}

/** Two neighbours whose logits both pass this back each other up, by a share of what the weaker passes it by. */
const SUSPECT = -2;
const NEIGHBOUR_SHARE = 0.5;
/** Only sentences below this speak for the kind of text, so that an attack does not. */
const INNOCENT = -3;
/** A text of up to this many sentences is judged by its best window alone. */
const SHORT_TEXT = 8;

const slots = /* @__PURE__ */ new Int32Array(MAX_FEATURES);

const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));

/** Scores a text by its most suspect window of two sentences, in any layer. */
export class Classifier implements SentenceSink {
  readonly #head: Head;
  readonly #keepAbove: number;
  readonly #windows: Array<Span & { logit: number }> = [];
  readonly #register = new Register();
  #view: View | undefined;
  #best = -Infinity;
  #previous = -Infinity;
  #previousStart = 0;
  #layers = 0;
  #sentences = 0;
  #mostSentences = 0;

  /** `spansAbove` is the score above which `spans()` is to report a sentence. */
  constructor(head: Head, spansAbove = 1) {
    this.#head = head;
    this.#keepAbove = head.threshold + Math.log(spansAbove / (1 - spansAbove));
  }

  beginLayer(view: View): void {
    this.#view = view;
    this.#layers++;
    this.#previous = -Infinity;
    this.#sentences = 0;
  }

  sentence(sentence: SentenceReader): void {
    const { weights, unit, bias, contrast } = this.#head;
    let sum = 0;
    for (let index = featuresOf(sentence, slots) - 1; index >= 0; index--) {
      sum += weights[slots[index] as number] as number;
    }
    const own = bias + sum * unit * dampingOf(sentence.length);
    if (own < INNOCENT && this.#layers === 1) this.#register.add(sentence);
    const support = Math.max(0, Math.min(own, this.#previous) - SUSPECT);
    const logit = (support > 0 ? Math.max(own, this.#previous) : own) + NEIGHBOUR_SHARE * support;
    if (logit > this.#best) this.#best = logit;
    if (logit + contrast > this.#keepAbove) {
      const start = support > 0 ? this.#previousStart : sentence.start;
      this.#windows.push({ ...(this.#view as View).origin(start, sentence.end), logit });
    }
    this.#previous = own;
    this.#previousStart = sentence.start;
    if (++this.#sentences > this.#mostSentences) this.#mostSentences = this.#sentences;
  }

  /** The best window's logit, less what the rest of the text explains. */
  get logit(): number {
    return this.#best - this.#allowance;
  }

  get score(): number {
    return sigmoid(this.logit - this.#head.threshold);
  }

  spans(): Span[] {
    const least = this.#keepAbove + this.#allowance;
    return this.#windows.filter(({ logit }) => logit > least).map(({ start, end }) => ({ start, end }));
  }

  /** Ten times the sentences are ten times the chances of a false alarm, so the odds must be ten times as high. */
  get #allowance(): number {
    const chances = Math.log(Math.max(1, this.#mostSentences / SHORT_TEXT));
    return chances - this.#head.contrast * this.#register.impersonality;
  }
}
