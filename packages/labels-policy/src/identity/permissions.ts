import * as v from 'valibot';

/**
 * The permissions of the default roles. Any other string can be a permission too.
 *
 * @example
 * await rbac.hasPermission('ana', Permission.EXECUTE_AGENT);
 */
export const Permission = {
  READ_DATA: 'read_data',
  WRITE_DATA: 'write_data',
  EXECUTE_AGENT: 'execute_agent',
  MANAGE_AGENTS: 'manage_agents',
  VIEW_LOGS: 'view_logs',
  /** Grants every permission. */
  ADMIN: 'admin',
} as const;
export type Permission = (typeof Permission)[keyof typeof Permission];

export const DEFAULT_ROLES: ReadonlyMap<string, readonly string[]> = new Map([
  ['viewer', [Permission.READ_DATA, Permission.VIEW_LOGS]],
  ['user', [Permission.READ_DATA, Permission.WRITE_DATA, Permission.EXECUTE_AGENT]],
  ['admin', [Permission.ADMIN]],
]);

export const NameSchema = v.pipe(v.string(), v.nonEmpty('Expected a string that is not empty'));

export const GrantSchema = v.pipe(
  NameSchema,
  v.regex(/^(?:[^*]+|(?:[^*]+[.:/])?\*)$/, 'A wildcard is "*" alone, or ends a permission, as in "agent.*"'),
);

/** Whether any of the permissions that a user holds covers the one that is needed. */
export function grants(held: readonly string[], needed: string): boolean {
  return held.some(
    (grant) =>
      grant === needed ||
      grant === Permission.ADMIN ||
      (grant.endsWith('*') && needed.startsWith(grant.slice(0, -1))),
  );
}
