import { stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { type AuditLog, DataEncryption, FileAuditLog } from '@lockgate/crypto-store';
import { PostgresAuditLog } from '@lockgate/crypto-store/postgres';
import { SqliteAuditLog } from '@lockgate/crypto-store/sqlite';

/** An audit log of `size` records to verify, or a file of `size` bytes to encrypt and decrypt. */
export interface Job {
  kind: 'jsonl' | 'sqlite' | 'postgres' | 'file';
  /** A path or a connection string. */
  place: string;
  key: string;
  size: number;
}

export interface Outcome {
  seconds: number;
  peakMib: number;
}

export function openLog({ kind, place, key }: Omit<Job, 'size'>): AuditLog {
  if (kind === 'postgres') return new PostgresAuditLog({ connectionString: place, key });
  return new (kind === 'sqlite' ? SqliteAuditLog : FileAuditLog)({ path: place, key, fsync: false });
}

/** Returns the number of records or bytes that it went through. */
async function work(job: Job): Promise<number> {
  if (job.kind === 'file') {
    const encryption = new DataEncryption({ key: job.key });
    await encryption.encryptFile(job.place, job.place);
    await encryption.decryptFile(job.place, job.place);
    return (await stat(job.place)).size;
  }
  const log = openLog(job);
  const verdict = await log.verify().finally(() => log.close());
  if (!verdict.ok) throw new Error(verdict.message);
  return verdict.records;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const job = JSON.parse(process.argv[2] ?? '') as Job;
  // Sampled, because on Linux `maxRSS` starts at the size of the parent process.
  let peak = 0;
  const sample = (): void => {
    peak = Math.max(peak, process.memoryUsage.rss());
  };
  setInterval(sample, 5).unref();
  const start = performance.now();
  const size = await work(job);
  if (size !== job.size) throw new Error(`Went through ${size} of ${job.size}.`);
  sample();
  const outcome: Outcome = {
    seconds: (performance.now() - start) / 1000,
    peakMib: Math.round(peak / 2 ** 20),
  };
  console.log(JSON.stringify(outcome));
}
