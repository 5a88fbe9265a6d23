import { type MiddlewareContext, RefusalError } from '@lockgate/core-types';

/** Runs a check of a prompt or an answer, and logs a refusal before it is thrown on. */
export async function auditingRefusal<T>(
  context: MiddlewareContext,
  type: 'input_blocked' | 'output_blocked',
  check: () => Promise<T>,
): Promise<T> {
  try {
    return await check();
  } catch (error) {
    if (RefusalError.isInstance(error)) {
      const details = { ...error.details, code: error.code, reason: error.message };
      await context.audit({ type, success: false, details });
    }
    throw error;
  }
}
