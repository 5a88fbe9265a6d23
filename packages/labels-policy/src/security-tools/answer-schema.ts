import { LockgateError } from '@lockgate/core-types';
import * as v from 'valibot';

/** The part of JSON Schema in which a quarantined answer can be asked for. Every property is required. */
export interface AnswerSchema {
  type?: 'boolean' | 'string' | 'number' | 'integer' | 'array' | 'object';
  enum?: Array<string | number>;
  items?: AnswerSchema;
  properties?: Record<string, AnswerSchema>;
  description?: string;
}

const ShapeSchema: v.GenericSchema<AnswerSchema> = v.object({
  type: v.optional(v.picklist(['boolean', 'string', 'number', 'integer', 'array', 'object'])),
  enum: v.optional(v.pipe(v.array(v.union([v.string(), v.number()])), v.nonEmpty())),
  items: v.optional(v.lazy(() => ShapeSchema)),
  properties: v.optional(
    v.record(
      v.string(),
      v.lazy(() => ShapeSchema),
    ),
  ),
  description: v.optional(v.string()),
});

function invalid(): LockgateError {
  return new LockgateError(
    'tool.invalid_arguments',
    'outputSchema must be an enum, a boolean, string, number or integer, an array with items, or an object with properties.',
  );
}

export function parseAnswerSchema(given: unknown): AnswerSchema {
  const parsed = v.safeParse(ShapeSchema, given);
  if (!parsed.success) throw invalid();
  return parsed.output;
}

/** A validator that also drops every property that was not asked for. */
export function validatorOf({ type, enum: choices, items, properties }: AnswerSchema): v.GenericSchema {
  if (choices) return v.picklist(choices);
  if (type === 'boolean') return v.boolean();
  if (type === 'string') return v.string();
  if (type === 'number') return v.number();
  if (type === 'integer') return v.pipe(v.number(), v.integer());
  if (type === 'array' && items) return v.array(validatorOf(items));
  if (type !== 'object' || !properties) throw invalid();
  return v.object(
    Object.fromEntries(Object.entries(properties).map(([key, each]) => [key, validatorOf(each)])),
  );
}

/** True when the answer can only pick among values that the asker listed. A list could spell out a text. */
export function isChoice({ type, enum: choices, properties = {} }: AnswerSchema): boolean {
  if (choices || type === 'boolean') return true;
  return type === 'object' && Object.values(properties).every(isChoice);
}
