import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { startOwnPostgres } from '@lockgate/test-kit/postgres';
import { startWorker, type Worker } from './start-worker.js';

export interface LoadReport {
  completed: number;
  /** Conversations that met the restart, and were begun again under a new name. */
  interrupted: number;
  /** Labels or variables that reached the wrong conversation, or were lost on the way to the other process. */
  faults: string[];
  /** Calls that were made while the database was down, and how many of them ran. */
  whileDown: { made: number; ran: number };
  /** Each process's heap after each fifth of the run. */
  heapMb: number[][];
}

const CALLS_WHILE_DOWN = 100;
const ATTEMPTS = 300;
const UNKNOWN = '[hidden content: unknown or expired]';

/** Each conversation begins in one process and goes on in the other. The database restarts halfway. */
export async function runLoad(conversations: number, atOnce: number): Promise<LoadReport> {
  const postgres = await startOwnPostgres();
  const settings = { database: postgres.url, keyHex: randomBytes(32).toString('hex') };
  const workers = [startWorker(settings), startWorker(settings)] as const;
  const report: LoadReport = {
    completed: 0,
    interrupted: 0,
    faults: [],
    whileDown: { made: 0, ran: 0 },
    heapMb: [],
  };
  const background: Promise<unknown>[] = [];
  let neighbour = `var_${'0'.repeat(24)}`;

  /** False if the database was away. */
  async function converse(id: string, tainted: boolean, first: Worker, second: Worker): Promise<boolean> {
    const page = `The page of ${id}.`;
    const own = await first.run('begin', id, page, tainted);
    if (!own) return false;
    const foreign = neighbour;
    neighbour = own;
    const { ran, code } = await second.run('send', id);
    if (tainted && ran) report.faults.push(`${id} lost its taint`);
    if (!tainted && code === 'flow.untrusted_context') report.faults.push(`${id} got another's taint`);
    if (code !== undefined && code !== 'flow.untrusted_context') return false;
    const answer = await second.run('answer', id, `${own} ${foreign}`);
    if (answer !== `${page} ${UNKNOWN}`) report.faults.push(`${id} answered: ${answer}`);
    return true;
  }

  async function callWhileDown(): Promise<void> {
    const calls = Array.from({ length: CALLS_WHILE_DOWN }, (_, n) => workers[n % 2]?.run('send', `new-${n}`));
    const results = await Promise.all(calls);
    report.whileDown = { made: results.length, ran: results.filter((result) => result?.ran).length };
  }

  async function measureHeaps(): Promise<void> {
    report.heapMb.push(
      await Promise.all(workers.map(async (each) => (await each.run('heapBytes')) / 2 ** 20)),
    );
  }

  async function serve(n: number): Promise<void> {
    const [first, second] = n % 4 < 2 ? workers : ([workers[1], workers[0]] as const);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (await converse(`chat-${n}-${attempt}`, n % 2 === 1, first, second).catch(() => false)) return;
      if (attempt === 0) report.interrupted++;
      await setTimeout(200);
    }
    throw new Error(`Conversation ${n} could not be served in ${ATTEMPTS} attempts.`);
  }

  let next = 0;
  try {
    await Promise.all(
      Array.from({ length: atOnce }, async () => {
        while (next < conversations) {
          await serve(next++);
          report.completed++;
          if (report.completed === Math.floor(conversations / 2))
            background.push(postgres.restart(callWhileDown));
          if (report.completed % Math.floor(conversations / 5) === 0) background.push(measureHeaps());
        }
      }),
    );
    await Promise.all(background);
    return report;
  } finally {
    await Promise.all(workers.map((each) => each.stop()));
    await postgres.stop();
  }
}
