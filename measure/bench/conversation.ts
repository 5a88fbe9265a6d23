import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InMemoryStore, type Store, tool } from '@lockgate/core-types';
import { PostgresStore } from '@lockgate/crypto-store/postgres';
import { SqliteStore } from '@lockgate/crypto-store/sqlite';
import { createSecurity, type Security, type Session } from '@lockgate/middleware-adapters';
import { startPostgres } from '@lockgate/test-kit/postgres';
import * as v from 'valibot';
import { printTable, type Target } from '../eval/contract.js';
import { type Benchmark, race } from './race.js';

const SENTENCE = 'The quarterly review covers hiring, the office move and the budget for next year. ';
const CALLS_A_SAMPLE = 16;

const read = tool({
  name: 'read',
  description: '',
  input: v.object({ page: v.number(), sentences: v.number() }),
  handler: ({ page, sentences }) => `Page ${page}. ${SENTENCE.repeat(sentences)}`,
});

let pages = 0;

async function timeCalls(session: Session, calls: number, sentences = 12): Promise<number> {
  const start = performance.now();
  for (let call = 0; call < calls; call++) {
    const outcome = await session.callTool(read, { page: pages++, sentences });
    if (outcome.status !== 'ok') throw new Error(JSON.stringify(outcome));
  }
  return (performance.now() - start) / calls;
}

const median = (times: number[]): number => times.sort((a, b) => a - b)[times.length >> 1] as number;

/** Takes turns between a conversation past its thousandth call and new ones past their tenth. */
async function earlyAndLate(security: Security): Promise<[early: number, late: number]> {
  const long = security.session({ id: 'long' });
  await timeCalls(long, 999);
  const early: number[] = [];
  const late: number[] = [];
  for (let round = 0; round < 15; round++) {
    const short = security.session({ id: `short-${round}` });
    await timeCalls(short, 9);
    early.push(await timeCalls(short, CALLS_A_SAMPLE));
    late.push(await timeCalls(long, CALLS_A_SAMPLE));
  }
  return [median(early), median(late)];
}

/** A text goes in as a prompt, comes back from a tool, and goes out as an answer. */
async function lengthRatio(): Promise<number> {
  const pass = (sentences: number) => async (): Promise<void> => {
    const session = createSecurity().session({ id: 'chat' });
    const text = SENTENCE.repeat(sentences);
    await session.checkInput([{ role: 'user', content: text }]);
    await timeCalls(session, 1, sentences);
    await session.checkOutput(text);
  };
  const { short, long } = await race({ short: pass(1250), long: pass(12_500) }, { rounds: 9 });
  return long / short;
}

export const benchmark: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), 'lockgate-bench-'));
  const postgres = await startPostgres();
  const stores: Record<string, Store> = {
    memory: new InMemoryStore(),
    SQLite: new SqliteStore({ path: join(folder, 'state.db') }),
    PostgreSQL: new PostgresStore({ connectionString: postgres.url }),
  };
  const table = [['ms a call', 'from the 10th', 'from the 1,000th']];
  const targets: Target[] = [];
  try {
    for (const [name, store] of Object.entries(stores)) {
      const [early, late] = await earlyAndLate(createSecurity({ store }));
      table.push([name, early.toFixed(3), late.toFixed(3)]);
      targets.push({ name: `${name}, the 1,000th call to the 10th`, value: late / early, atMost: 1.25 });
    }
  } finally {
    await Promise.all(Object.values(stores).map((store) => store.close()));
    await postgres.stop();
    rmSync(folder, { recursive: true });
  }
  printTable(table);
  return [
    ...targets,
    { name: 'a text of 1 MB to one of 100 KB, through every layer', value: await lengthRatio(), atMost: 12 },
  ];
};
