/** The other process of access-across-processes.test.ts. It runs each job that its parent sends. */
import { PostgresStore } from '@lockgate/crypto-store/postgres';
import {
  ApprovalGate,
  type ApprovalInput,
  CostGuardMiddleware,
  type CostGuardOptions,
  RateLimiter,
  RBACManager,
  SecureSessionManager,
} from '@lockgate/labels-policy';
import pg from 'pg';
import { RateLimiterPostgres } from 'rate-limiter-flexible';

const [connectionString, secret] = process.argv.slice(2);
const pool = new pg.Pool({ connectionString, max: 5 });
const store = new PostgresStore({ pool });
const sessions = new SecureSessionManager({ secretKey: secret, store });
const rbac = new RBACManager({ jwtSecret: secret, store });
const gate = new ApprovalGate({ store });

async function countOf(times: number, attempt: () => Promise<boolean>): Promise<number> {
  return (await Promise.all(Array.from({ length: times }, attempt))).filter(Boolean).length;
}

const jobs = {
  validateSession: (token: string) => sessions.validateSessionToken(token),
  authorize: (token: string) => rbac.authorize(token, 'execute_agent', { tenant: 'acme' }),
  pending: () => gate.pending(),
  approve: (id: string) => gate.answer(id, { approved: true, approver: 'ops' }),
  useApproval: (call: ApprovalInput) =>
    countOf(10, async () => (await gate.decide(call)).status === 'approved'),
  spend(options: CostGuardOptions) {
    const guard = new CostGuardMiddleware(options);
    const call = { modelId: 'small', estimatedInputTokens: 1_000_000, maxOutputTokens: 0 };
    const context = { session: { id: 'chat' }, store, audit: async () => {} };
    return countOf(20, () =>
      guard.beforeModel(call, context).then(Boolean, (error) => {
        if (error.code !== 'cost.budget_exceeded') throw error;
        return false;
      }),
    );
  },
  attempt(options: { points: number; duration: number; tableName: string }) {
    const limiter = new RateLimiter({
      limiter: new RateLimiterPostgres({ ...options, storeClient: pool, tableCreated: true }),
    });
    return countOf(20, async () => (await limiter.attempt('ana')).allowed);
  },
};

process.on('message', async ({ job, input }: { job: keyof typeof jobs; input: never }) => {
  try {
    process.send?.({ result: await jobs[job](input) });
  } catch (error) {
    process.send?.({ result: { code: (error as { code?: string }).code, message: String(error) } });
  }
});
process.on('disconnect', () => void pool.end());
