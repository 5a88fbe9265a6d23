import type { MaybePromise } from '@lockgate/core-types';
import { implementing, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import type { RBACManager } from './rbac.js';
import { type AuthorizeOptions, AuthorizeSchema, assertName } from './rbac-options.js';
import type { TokenClaims } from './tokens.js';

export interface RequirePermissionOptions extends AuthorizeOptions {
  rbac: RBACManager;
}

const OptionsSchema = v.strictObject({
  ...AuthorizeSchema.entries,
  rbac: implementing<RBACManager>('an RBACManager', 'authorize'),
});

/**
 * Wraps a function so that it runs only for a valid token whose user holds the permission. The caller
 * passes the token first, and the function gets its claims in that place.
 *
 * @example
 * const run = requirePermission('agent.run', (claims, prompt: string) => agent.run(prompt), { rbac });
 * await run(token, 'Summarise my inbox.');
 */
export function requirePermission<Args extends unknown[], Result>(
  permission: string,
  action: (claims: TokenClaims, ...args: Args) => MaybePromise<Result>,
  options: RequirePermissionOptions,
): (token: string, ...args: Args) => Promise<Result> {
  assertName(permission, 'permission');
  const { rbac, ...scope } = parseOptions(OptionsSchema, options, 'requirePermission()');
  return async (token, ...args) => action(await rbac.authorize(token, permission, scope), ...args);
}
