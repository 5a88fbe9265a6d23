import type { MaybePromise, SessionIdentity, ToolCall } from '@lockgate/core-types';
import { callable } from '@lockgate/core-types/kit';
import * as v from 'valibot';

export interface RuleVerdict {
  /** `ask` sends the call to approval. */
  action: 'block' | 'ask';
  /** The model reads this. */
  reason: string;
}

/** A rule of the host's own. It returns nothing to let the call pass, and can never lift a block. */
export type PolicyRule = (
  call: ToolCall & { session: SessionIdentity },
) => MaybePromise<RuleVerdict | undefined>;

export interface PolicyOptions {
  /** Tools that may run in a tainted context, beside those that declare `acceptsUntrusted`. */
  allowUntrustedTools?: readonly string[] | ReadonlySet<string>;
  /** False warns and runs the call. Default true. */
  blockOnViolation?: boolean;
  /** Asks for approval in place of blocking. Default false. */
  approvalOnViolation?: boolean;
  /** Logs what would have been blocked or asked, and runs it. Default false. */
  reportOnly?: boolean;
  /** Keeps each conversation's violations for `getAuditLog`. Default true. */
  enableAuditLog?: boolean;
  /** False keeps private data from a destination that only a trusted field vouches for. Default true. */
  trustedFieldsForPrivateData?: boolean;
  rules?: readonly PolicyRule[];
}

export const PolicySchema = v.strictObject({
  allowUntrustedTools: v.optional(v.union([v.array(v.string()), v.set(v.string())]), []),
  blockOnViolation: v.optional(v.boolean(), true),
  approvalOnViolation: v.optional(v.boolean(), false),
  reportOnly: v.optional(v.boolean(), false),
  enableAuditLog: v.optional(v.boolean(), true),
  trustedFieldsForPrivateData: v.optional(v.boolean(), true),
  rules: v.optional(v.array(callable<PolicyRule>()), []),
});

export const RuleVerdictSchema = v.optional(
  v.strictObject({ action: v.picklist(['block', 'ask']), reason: v.string() }),
);
