import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PostgresStore } from '@lockgate/crypto-store/postgres';
import { SqliteStore } from '@lockgate/crypto-store/sqlite';
import { startPostgres } from '@lockgate/test-kit/postgres';
import { expect, onTestFinished, test } from 'vitest';
import { runLoad } from './run-load.js';
import { startWorker } from './start-worker.js';

const databases = {
  async SQLite() {
    const folder = mkdtempSync(join(tmpdir(), 'lockgate-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'state.db');
    return { database: path, raw: new SqliteStore({ path }) };
  },
  async PostgreSQL() {
    const { url, stop } = await startPostgres();
    onTestFinished(stop);
    return { database: url, raw: new PostgresStore({ connectionString: url }) };
  },
};

test.each(Object.entries(databases))(
  'on %s, taint and variables reach the other process, encrypted at rest',
  async (_name, open) => {
    const { database, raw } = await open();
    const settings = { database, keyHex: randomBytes(32).toString('hex') };
    const [first, second] = [startWorker(settings), startWorker(settings)];
    onTestFinished(async () => void (await Promise.all([first.stop(), second.stop(), raw.close()])));

    const variableId = await first.run('begin', 'tainted', 'The hidden page.', true);
    await first.run('begin', 'clean', 'The hidden page.', false);

    expect(await second.run('send', 'tainted')).toEqual({ ran: false, code: 'flow.untrusted_context' });
    expect(await second.run('send', 'clean')).toEqual({ ran: true });
    expect(await second.run('answer', 'tainted', variableId!)).toBe('The hidden page.');
    const atRest = JSON.stringify(
      await Promise.all((await raw.namespaces()).map((namespace) => raw.list(namespace))),
    );
    expect(atRest).toContain(variableId);
    expect(atRest).not.toContain('hidden page');
  },
);

test('under load nothing crosses over, and no call runs while the database restarts', async () => {
  expect(await runLoad(400, 50)).toMatchObject({
    completed: 400,
    faults: [],
    whileDown: { made: 100, ran: 0 },
  });
}, 300_000);
