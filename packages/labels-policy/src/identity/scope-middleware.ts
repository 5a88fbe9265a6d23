import { type Middleware, type MiddlewareContext, RefusalError, type ToolCall } from '@lockgate/core-types';
import { implementing, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { refuse } from './audited-refusal.js';
import { grants } from './permissions.js';
import type { RBACManager } from './rbac.js';

export interface ScopeMiddlewareOptions {
  rbac: RBACManager;
}

const OptionsSchema = v.strictObject({ rbac: implementing<RBACManager>('an RBACManager', 'getPermissions') });

/**
 * Lets a tool run only if the conversation's user holds all of its `permissions.scopes`, in the
 * conversation's tenant. A tool that declares no scopes is not checked.
 *
 * @example
 * const middleware = [new ScopeMiddleware({ rbac })];
 */
export class ScopeMiddleware implements Middleware {
  readonly name = 'scopes';
  readonly #rbac: RBACManager;

  constructor(options: ScopeMiddlewareOptions) {
    this.#rbac = parseOptions(OptionsSchema, options, 'ScopeMiddleware').rbac;
  }

  async beforeTool({ tool }: ToolCall, context: MiddlewareContext): Promise<void> {
    const scopes = tool.permissions?.scopes ?? [];
    if (scopes.length === 0) return;
    const { user, tenant } = context.session;
    if (!user) {
      const message = `"${tool.name}" needs a signed-in user, and this conversation has none.`;
      return refuse(context, new RefusalError('auth.no_user', message), tool.name);
    }
    const held = await this.#rbac.getPermissions(user, { tenant });
    const missing = scopes.filter((scope) => !grants(held, scope));
    if (missing.length === 0) return;
    const message = `The user may not use "${tool.name}". Missing permission: ${missing.join(', ')}.`;
    return refuse(
      context,
      new RefusalError('auth.permission_denied', message, { details: { missing } }),
      tool.name,
    );
  }
}
