import { AuditEventType, type MiddlewareContext, type RefusalError } from '@lockgate/core-types';

/** Records a middleware's refusal as an alert, with the facts that the model is not told, and throws it. */
export async function refuse(
  context: MiddlewareContext,
  refusal: RefusalError,
  toolName?: string,
): Promise<never> {
  const details = { code: refusal.code, reason: refusal.message, ...refusal.details };
  await context.audit({ type: AuditEventType.SECURITY_ALERT, success: false, toolName, details });
  throw refusal;
}
