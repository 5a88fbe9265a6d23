import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtemp, rm, truncate, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { startPostgres } from '@lockgate/test-kit/postgres';
import { printTable, type Target } from '../eval/contract.js';
import { type Job, type Outcome, openLog } from './crypto-job.js';

const RECORDS = [250_000, 1_000_000] as const;
const FILE_BYTES = [2 ** 28, 2 ** 30] as const;
const BURST = 5000;

/** Each job has a process of its own, since a process's peak memory never falls. */
async function run(job: Job): Promise<Outcome> {
  const script = fileURLToPath(new URL('./crypto-job.ts', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...process.execArgv,
    script,
    JSON.stringify(job),
  ]);
  return JSON.parse(stdout) as Outcome;
}

async function verifying(job: Omit<Job, 'size'>): Promise<Outcome[]> {
  const log = openLog(job);
  const outcomes: Outcome[] = [];
  let written = 0;
  for (const size of RECORDS) {
    while (written < size) {
      const write = (): Promise<void> =>
        log.logEvent({
          type: 'tool_call',
          sessionId: 's-1',
          toolName: 'search',
          toolInput: { page: written++ },
        });
      await Promise.all(Array.from({ length: BURST }, write));
    }
    outcomes.push(await run({ ...job, size }));
  }
  await log.close();
  return outcomes;
}

async function encrypting(job: Omit<Job, 'size'>): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const size of FILE_BYTES) {
    await writeFile(job.place, '');
    await truncate(job.place, size);
    outcomes.push(await run({ ...job, size }));
  }
  return outcomes;
}

/** The peak memory of four times the work, over that of the work. Flat memory gives 1. */
export async function memoryGrowth(): Promise<Target[]> {
  const postgres = await startPostgres();
  const folder = await mkdtemp(join(tmpdir(), 'lockgate-bench-'));
  const key = randomBytes(16).toString('hex');
  try {
    const results = Object.entries({
      'verify 1,000,000 records, file': await verifying({
        kind: 'jsonl',
        place: join(folder, 'a.jsonl'),
        key,
      }),
      'verify 1,000,000 records, SQLite': await verifying({
        kind: 'sqlite',
        place: join(folder, 'a.db'),
        key,
      }),
      'verify 1,000,000 records, PostgreSQL': await verifying({ kind: 'postgres', place: postgres.url, key }),
      'encrypt and decrypt a file of 1 GiB': await encrypting({
        kind: 'file',
        place: join(folder, 'big'),
        key,
      }),
    }) as [string, [Outcome, Outcome]][];
    printTable([
      ['work', 'seconds', 'peak MiB', 'peak MiB for a quarter of it'],
      ...results.map(([name, [small, large]]) => [
        name,
        large.seconds.toFixed(1),
        large.peakMib,
        small.peakMib,
      ]),
    ]);
    return results.map(([name, [small, large]]) => ({
      name: `${name}: peak memory over that for a quarter of it`,
      value: large.peakMib / small.peakMib,
      atMost: 1.25,
    }));
  } finally {
    await rm(folder, { recursive: true, force: true });
    await postgres.stop();
  }
}
