import { LockgateError, type Tool } from '@lockgate/core-types';
import { callable, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';

export interface PermissionedToolsOptions {
  /** Keep only tools with these names. */
  allow?: readonly string[];
  /** Drop tools with these names. */
  deny?: readonly string[];
  /** Keep only tools that declare all of these scopes. */
  requireScopes?: readonly string[];
  /** Sees only the tools that passed the other three. */
  filter?: (tool: Tool) => boolean;
}

const OptionsSchema = v.strictObject({
  allow: v.optional(v.array(v.string())),
  deny: v.optional(v.array(v.string()), []),
  requireScopes: v.optional(v.array(v.string()), []),
  filter: v.optional(callable<(tool: Tool) => unknown>()),
});

function passes(verdict: unknown): boolean {
  // A promise is truthy, so an async policy would let every tool through.
  if (verdict instanceof Promise) {
    throw new LockgateError('config.invalid', 'permissionedTools(): the filter must not be async.');
  }
  return Boolean(verdict);
}

/**
 * Picks the tools that an agent is given: by `allow`, `deny`, `requireScopes` and `filter` in that order,
 * or by one function.
 *
 * @example
 * permissionedTools(tools, { deny: ['delete_file'] });
 * permissionedTools(tools, (tool) => !tool.permissions?.destructive);
 */
export function permissionedTools<T extends Tool>(
  tools: readonly T[],
  policy: PermissionedToolsOptions | ((tool: Tool) => boolean),
): T[] {
  const options = typeof policy === 'function' ? { filter: policy } : policy;
  const { allow, deny, requireScopes, filter } = parseOptions(OptionsSchema, options, 'permissionedTools()');
  return tools
    .filter(({ name }) => allow?.includes(name) ?? true)
    .filter(({ name }) => !deny.includes(name))
    .filter(({ permissions }) => requireScopes.every((scope) => permissions?.scopes?.includes(scope)))
    .filter((tool) => !filter || passes(filter(tool)));
}
