import { randomUUID } from 'node:crypto';
import type { ConfidentialityLabel, ContentLabel, IntegrityLabel } from '@lockgate/core-types';
import { isRecord } from '@lockgate/core-types/kit';

const TYPE = 'variable_reference';

/** What the model sees in place of hidden content. It holds nothing of that content. */
export class VariableReferenceContent {
  readonly type = TYPE;
  readonly variableId: string;
  readonly integrity: IntegrityLabel;
  readonly confidentiality: ConfidentialityLabel;
  readonly description: string;

  constructor(init: { variableId: string; label: ContentLabel; description?: string | undefined }) {
    this.variableId = init.variableId;
    this.integrity = init.label.integrity;
    this.confidentiality = init.label.confidentiality;
    this.description = init.description ?? 'Hidden content';
  }

  /** Also true for a reference that went through JSON. */
  static isInstance(value: unknown): value is VariableReferenceContent {
    return isRecord(value) && value.type === TYPE && typeof value.variableId === 'string';
  }
}

/** `var_` and 24 random hex digits, taken from the parts of a UUID that hold no version bits. */
export function newVariableId(): string {
  const [a, b, , , e] = randomUUID().split('-');
  return `var_${a}${b}${e}`;
}

// A run of 12 to 23 digits is an id that the model miscopied. It must fail, not pass as ordinary text.
// With no letter in it, it is more likely a name that ends in a date.
const ID = /var_(?:[0-9a-f]{24}|(?=\d{0,11}[a-f])[0-9a-f]{12,23})/;
const WHOLE_ID = new RegExp(`^${ID.source}$`);
const OPENING = `{"type":"${TYPE}"`;
const LONGEST_REFERENCE = 600;
const MENTION = new RegExp(
  `\\{\\s{0,20}"type"\\s{0,20}:\\s{0,20}"${TYPE}"[^{}]{0,100}?(${ID.source})[^{}]{0,400}\\}|${ID.source}`,
  'g',
);

/** The id that a value stands for as a whole: a reference, or a string that is just an id. */
export function referencedId(value: unknown): string | undefined {
  if (typeof value === 'string') return WHOLE_ID.test(value) ? value : undefined;
  return VariableReferenceContent.isInstance(value) ? value.variableId : undefined;
}

/** Replaces each id in a text, and each reference spelt out as JSON. What it puts in is not read again. */
export function replaceMentions(text: string, replace: (id: string) => string): string {
  return text.includes('var_') ? text.replace(MENTION, (all, id?: string) => replace(id ?? all)) : text;
}

export function mentionedIds(text: string): string[] {
  return text.includes('var_') ? Array.from(text.matchAll(MENTION), (match) => match[1] ?? match[0]) : [];
}

/** Where the end of a text may still grow into an id or a reference. */
export function unfinishedMentionStart(text: string): number {
  const from = Math.max(0, text.length - LONGEST_REFERENCE);
  const tail = text.slice(from);
  const brace = tail.lastIndexOf('{');
  if (brace > tail.lastIndexOf('}')) {
    const begun = tail.slice(brace).replace(/\s/g, '');
    if (OPENING.startsWith(begun) || begun.startsWith(OPENING)) return from + brace;
  }
  const id = tail.search(/v(?:a(?:r(?:_[0-9a-f]{0,23})?)?)?$/);
  return id < 0 ? text.length : from + id;
}

/** Hidden content as it reads inside a text. */
export function asText(content: unknown): string {
  return typeof content === 'string' ? content : JSON.stringify(content ?? null);
}
