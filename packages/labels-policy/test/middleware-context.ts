import {
  type AuditEventInit,
  InMemoryStore,
  type MiddlewareContext,
  type SessionIdentity,
  type Store,
  type ToolCall,
  type ToolPermissions,
} from '@lockgate/core-types';

/** What the pipeline gives a hook, with the audit events kept for the test to read. */
export function contextFor(
  session: Partial<SessionIdentity> = {},
  store: Store = new InMemoryStore(),
): MiddlewareContext & { events: AuditEventInit[] } {
  const events: AuditEventInit[] = [];
  return {
    session: { id: 'chat', ...session },
    store,
    events,
    audit: async (event) => void events.push(event),
  };
}

export function callTo(name: string, permissions?: ToolPermissions): ToolCall {
  return { tool: { name, permissions }, args: {} } as ToolCall;
}
