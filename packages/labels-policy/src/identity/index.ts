export type * from './codes.js';
export { Permission } from './permissions.js';
export { RBACManager } from './rbac.js';
export type { AuthorizeOptions, RBACOptions } from './rbac-options.js';
export { type RequirePermissionOptions, requirePermission } from './require-permission.js';
export type { RoleAssignment } from './role-book.js';
export { ScopeMiddleware, type ScopeMiddlewareOptions } from './scope-middleware.js';
export {
  SecureSessionManager,
  type SecureSessionOptions,
  type SessionPayload,
  type SessionTokenOptions,
  type SessionValidation,
} from './sessions.js';
export type { TenantOption, TokenClaims } from './tokens.js';
