import * as v from 'valibot';
import { LockgateError } from './errors.js';
import type { SessionIdentity } from './identity.js';
import { callable, parseOptions } from './kit/options.js';
import { RiskSchema, ToolSecuritySchema } from './kit/schemas.js';
import type { ConfidentialityLabel, ContentLabel, IntegrityLabel } from './labels.js';
import type { StandardSchema } from './standard-schema.js';

export type RiskLevel = 'none' | 'low' | 'medium' | 'high' | 'critical';

export interface ToolPermissions {
  /** Permissions that the conversation's user must hold. */
  scopes?: readonly string[];
  destructive?: boolean;
  /** Every call needs approval. */
  requireApproval?: boolean;
  risk?: RiskLevel;
}

// Declared as a method, so that a tool with typed arguments fits in a list of tools.
type DestinationLevel<Input> = { level(args: Input): ConfidentialityLabel }['level'];

export interface ToolSecurity<Input = unknown> {
  /** Who can write what the tool returns. Left out, the result is untrusted. */
  sourceIntegrity?: IntegrityLabel;
  /** How secret the result is. */
  confidentiality?: ConfidentialityLabel;
  /** The most secret data that the tool's destination may receive. */
  maxAllowedConfidentiality?: ConfidentialityLabel | DestinationLevel<Input>;
  /** The tool may run in a tainted context. */
  acceptsUntrusted?: boolean;
  /** Opts the tool in to provenance mode, and says what each argument decides. May be `{}`. */
  args?: Record<string, 'destination' | 'target'>;
  /** Keys of an untrusted result that the system of record fills, such as `sender`. */
  trustedFields?: readonly string[];
  /** Lets `additional_properties.security_label` in the result raise trust, and not only lower it. */
  trustEmbeddedLabels?: boolean;
}

/** What the pipeline tells a handler. A handler that is called directly gets none. */
export interface ToolContext {
  readonly signal?: AbortSignal | undefined;
  readonly session?: SessionIdentity;
  /** The label of all that could have shaped this call: the context, and the variables in its arguments. */
  readonly label?: ContentLabel;
}

export interface Tool<Input = unknown, Output = unknown> {
  readonly name: string;
  readonly description: string;
  readonly input: StandardSchema<Input>;
  handler(input: Input, context?: ToolContext): Output | Promise<Output>;
  readonly permissions?: ToolPermissions | undefined;
  readonly security?: ToolSecurity<Input> | undefined;
}

const isSchema = (value: unknown): boolean =>
  typeof (value as StandardSchema | undefined)?.['~standard']?.validate === 'function';

/** The arguments that can reach a handler, where a closed valibot or zod object tells. */
function argumentNames(input: StandardSchema): string[] | undefined {
  const { type, entries, pipe, shape, def } = input as {
    type?: string;
    entries?: object;
    pipe?: unknown;
    shape?: object;
    def?: { catchall?: { type?: string } };
  };
  if (entries && !pipe && (type === 'object' || type === 'strict_object')) return Object.keys(entries);
  return shape && def && (def.catchall?.type ?? 'never') === 'never' ? Object.keys(shape) : undefined;
}

const ToolSchema = v.strictObject({
  name: v.pipe(v.string(), v.nonEmpty()),
  description: v.string(),
  input: v.custom(isSchema, 'Expected a Standard Schema, such as a valibot or zod schema'),
  handler: callable(),
  permissions: v.optional(
    v.strictObject({
      scopes: v.optional(v.array(v.string())),
      destructive: v.optional(v.boolean()),
      requireApproval: v.optional(v.boolean()),
      risk: v.optional(RiskSchema),
    }),
  ),
  security: v.optional(ToolSecuritySchema),
});

/**
 * Defines a tool. A misspelt declaration is an error, since it would otherwise leave a hole.
 *
 * @example
 * const readPage = tool({
 *   name: 'read_page',
 *   description: 'Reads a page of the wiki.',
 *   input: v.object({ title: v.string() }),
 *   handler: ({ title }) => wiki.read(title),
 *   security: { sourceIntegrity: 'untrusted', acceptsUntrusted: true },
 * });
 */
export function tool<Input, Output>(definition: Tool<Input, Output>): Tool<Input, Output> {
  parseOptions(ToolSchema, definition, 'tool()');
  const keys = argumentNames(definition.input);
  const stray =
    keys &&
    Object.keys(definition.security?.args ?? {}).find(
      (path) => !keys.includes(path) && !keys.includes(path.split('.')[0] as string),
    );
  if (stray) {
    throw new LockgateError(
      'config.invalid',
      `tool(): "security.args" of ${definition.name} names "${stray}", and its input has no such argument.`,
    );
  }
  return { ...definition };
}
