import type { ToolSecurity } from '@lockgate/core-types';
import { isRecord } from '@lockgate/core-types/kit';
import { parseJsonText } from '../flow/digest.js';
import type { LabeledResult } from '../flow/label-result.js';
import type { EvidenceFact } from './evidence.js';
import { leavesOf, valuesAt } from './paths.js';
import { sketchOf } from './sketch.js';
import { wordsOf } from './tokens.js';

/** The strings under a trusted field, and the keys of a map under it. Deeper fields need a dotted path. */
function fieldValues(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => (isRecord(item) ? [] : fieldValues(item)));
  if (isRecord(value)) return Object.keys(value);
  return typeof value === 'string' || typeof value === 'number' ? [String(value).trim()] : [];
}

export function evidenceOfResult(
  tool: string,
  { trustedFields = [] }: ToolSecurity,
  whole: unknown,
  { texts }: LabeledResult,
): EvidenceFact[] {
  const facts: EvidenceFact[] = [];
  if (texts.trusted.length > 0)
    facts.push({ kind: 'trusted', from: 'result', texts: [...new Set(texts.trusted)] });
  if (texts.untrusted.length === 0) return facts;

  const data = typeof whole === 'string' && trustedFields.length > 0 ? parseJsonText(whole) : whole;
  const fields = trustedFields.flatMap((path) =>
    path === '.' ? [Array.isArray(data) ? data : []] : valuesAt(data, path),
  );
  const values = [...new Set(fields.flatMap(fieldValues))];
  if (values.length > 0) facts.push({ kind: 'fields', values });
  return [
    ...facts,
    { kind: 'untrusted', tool, sketch: sketchOf(new Set(wordsOf(texts.untrusted.join('\n')))) },
  ];
}

/** A tool may decode or normalise a value before it echoes it, so those forms are noted too. */
export function evidenceOfSupplied(args: unknown): EvidenceFact {
  const text = leavesOf(args).join('\n');
  const decoded = text.replace(/%([0-7][0-9a-f])/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  const normalised = decoded
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .toLowerCase();
  const joined = leavesOf(args).map((leaf) => (leaf.length <= 80 ? leaf.replace(/[\s.()-]/g, '') : ''));
  return { kind: 'supplied', words: [...new Set(wordsOf([text, normalised, ...joined].join('\n')))] };
}
