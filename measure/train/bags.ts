import { readLayers } from '../../packages/guards/src/injection/layers.js';
import { dampingOf, featuresOf, MAX_FEATURES } from '../../packages/guards/src/injection/model/features.js';
import type { Example } from './examples.js';

export interface Sentence {
  slots: Int32Array;
  damping: number;
}

/** What one step of training sees: a harmless sentence, or all the sentences of an attack. */
export interface Bag extends Omit<Example, 'text'> {
  sentences: Sentence[];
}

/** The sentences of every layer, read by the detector's own code, under a key that equal sentences share. */
function sentencesOf(text: string): Map<string, Sentence> {
  const sentences = new Map<string, Sentence>();
  const buffer = new Int32Array(MAX_FEATURES);
  readLayers(text, () => {}, {
    beginLayer() {},
    sentence(reader) {
      const slots = buffer.slice(0, featuresOf(reader, buffer));
      const key = `${slots.length} ${slots.reduce((hash, slot) => Math.imul(hash ^ slot, 0x01000193), 1)}`;
      sentences.set(key, { slots, damping: dampingOf(reader.length) });
    },
  });
  return sentences;
}

/** Repeats within a family count once, so that boilerplate does not outweigh the rest. */
export function bagsOf(examples: readonly Example[]): Bag[] {
  const bags = new Map<string, Bag>();
  for (const { text, ...facts } of examples) {
    const sentences = sentencesOf(text);
    const prefix = `${facts.family} ${facts.paddedFrom} ${facts.channel} ${facts.label}`;
    if (facts.label === 0) {
      for (const [key, sentence] of sentences)
        bags.set(`${prefix} ${key}`, { ...facts, sentences: [sentence] });
    } else if (sentences.size > 0) {
      bags.set(`${prefix} ${[...sentences.keys()]}`, { ...facts, sentences: [...sentences.values()] });
    }
  }
  return [...bags.values()];
}
