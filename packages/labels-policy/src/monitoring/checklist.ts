import type { MaybePromise } from '@lockgate/core-types';
import { callable, errorMessage, implementing, isRecord, parseOptions } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import type { RBACManager } from '../identity/rbac.js';
import type { SecureSessionManager } from '../identity/sessions.js';

const DAY_MS = 86_400_000;

/** A `SecureAPIKeyManager`, or anything else that knows how old its keys are. */
interface KeyVault {
  listApiKeys(): MaybePromise<readonly { service: string; ageDays: number }[]>;
}

export interface ChecklistOptions {
  vault?: KeyVault | undefined;
  sessions?: Pick<SecureSessionManager, 'countInactiveSessions'> | undefined;
  /** A `FileAuditLog` or `PostgresAuditLog`. A sink with no boolean `encrypted` counts as unknown. */
  auditLog?: object | undefined;
  rbac?: Pick<RBACManager, 'lastPermissionReview'> | undefined;
  /** Counts the known vulnerabilities in your dependencies, from `npm audit` or another scanner. */
  countVulnerabilities?: (() => MaybePromise<number>) | undefined;
  /** Default: 90. */
  maxKeyAgeDays?: number | undefined;
  /** Default: 30. */
  maxReviewAgeDays?: number | undefined;
}

export interface ChecklistItem {
  readonly status: 'pass' | 'fail' | 'unknown';
  readonly detail: string;
}

export interface SecurityChecklist {
  readonly apiKeysRotated: ChecklistItem;
  readonly unusedSessionsCleaned: ChecklistItem;
  readonly logsEncrypted: ChecklistItem;
  readonly permissionsReviewed: ChecklistItem;
  readonly dependenciesUpdated: ChecklistItem;
}

const DaysSchema = v.pipe(v.number(), v.gtValue(0));

const OptionsSchema = v.strictObject({
  vault: v.optional(implementing<KeyVault>('a SecureAPIKeyManager', 'listApiKeys')),
  sessions: v.optional(implementing<SecureSessionManager>('a SecureSessionManager', 'countInactiveSessions')),
  auditLog: v.optional(v.custom<{ encrypted?: unknown }>(isRecord, 'Expected an audit log')),
  rbac: v.optional(implementing<RBACManager>('an RBACManager', 'lastPermissionReview')),
  countVulnerabilities: v.optional(callable<() => MaybePromise<number>>()),
  maxKeyAgeDays: v.optional(DaysSchema, 90),
  maxReviewAgeDays: v.optional(DaysSchema, 30),
});

const verdict = (passed: boolean, detail: string): ChecklistItem => ({
  status: passed ? 'pass' : 'fail',
  detail,
});
const unknown = (detail: string): ChecklistItem => ({ status: 'unknown', detail });

/** A source that is missing or fails gives "unknown", and never a pass. */
async function check<Source>(
  option: string,
  source: Source | undefined,
  judge: (source: Source) => MaybePromise<ChecklistItem>,
): Promise<ChecklistItem> {
  if (source === undefined) return unknown(`No "${option}" was given.`);
  try {
    return await judge(source);
  } catch (error) {
    return unknown(`Reading "${option}" failed: ${errorMessage(error)}`);
  }
}

function noneOf(what: string, count: number): ChecklistItem {
  if (!Number.isInteger(count) || count < 0) return unknown(`${what}: the count was not a whole number.`);
  return verdict(count === 0, `${what}: ${count}.`);
}

async function keysRotated(vault: KeyVault, maxDays: number): Promise<ChecklistItem> {
  const keys = await vault.listApiKeys();
  if (keys.length === 0) return unknown('The vault holds no key.');
  const overdue = keys.filter(({ ageDays }) => !(ageDays < maxDays)).map(({ service }) => service);
  return verdict(overdue.length === 0, `Keys of ${maxDays} days or more: ${overdue.join(', ') || 'none'}.`);
}

function reviewed(last: Date | undefined, maxDays: number): ChecklistItem {
  if (!last) return unknown('No review is recorded. Call recordPermissionReview after one.');
  return verdict(Date.now() - last.getTime() < maxDays * DAY_MS, `Last review: ${last.toISOString()}.`);
}

/**
 * Checks five habits against the state of the parts that it is given.
 *
 * @example
 * const checklist = await securityAuditChecklist({ vault, sessions, auditLog, rbac });
 * checklist.dependenciesUpdated.status; // 'unknown', since no `countVulnerabilities` was given
 */
export async function securityAuditChecklist(options: ChecklistOptions = {}): Promise<SecurityChecklist> {
  const given = parseOptions(OptionsSchema, options, 'securityAuditChecklist()');
  return {
    apiKeysRotated: await check('vault', given.vault, (vault) => keysRotated(vault, given.maxKeyAgeDays)),
    unusedSessionsCleaned: await check('sessions', given.sessions, async (sessions) =>
      noneOf('Inactive sessions', await sessions.countInactiveSessions()),
    ),
    logsEncrypted: await check('auditLog', given.auditLog, ({ encrypted }) =>
      typeof encrypted === 'boolean'
        ? verdict(encrypted, `New records are ${encrypted ? '' : 'not '}encrypted.`)
        : unknown('The log does not say whether it encrypts.'),
    ),
    permissionsReviewed: await check('rbac', given.rbac, async (rbac) =>
      reviewed(await rbac.lastPermissionReview(), given.maxReviewAgeDays),
    ),
    dependenciesUpdated: await check('countVulnerabilities', given.countVulnerabilities, async (count) =>
      noneOf('Known vulnerabilities', await count()),
    ),
  };
}
