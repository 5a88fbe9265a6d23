import { setTimeout as sleep } from 'node:timers/promises';
import { startPostgres, type TestPostgres } from '@lockgate/test-kit/postgres';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { MEDIA, openMedium } from '../test/media.mjs';
import { closing, collect, KEY, OTHER_KEY, range, scratchPath } from '../test/scratch.js';
import { startWorker } from '../test/start-worker.js';
import { EncryptedMemoryStore, Keyring } from './index.js';

let postgres: TestPostgres;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres?.stop());

async function emptyPlace() {
  const pool = new pg.Pool({ connectionString: postgres.url });
  await pool.query('DROP SCHEMA public CASCADE; CREATE SCHEMA public').finally(() => pool.end());
  return { folder: scratchPath(), url: postgres.url, key: KEY };
}

function open(medium: string, place: object) {
  const { store, log } = openMedium(medium, place);
  return { store: closing(store), log: closing(log) };
}

test('a writer killed at 100 random moments loses nothing that it acknowledged', {
  timeout: 600_000,
}, async () => {
  const KILLS = 100;
  const place = await emptyPlace();
  const acknowledged: string[] = [];
  const start = (round: number) => startWorker('writeUntilKilled', { ...place, name: `w${round}` });
  let next = start(0);
  for (const round of range(KILLS)) {
    const writer = next;
    await writer.ready;
    writer.go();
    // One kill in ten comes while the stores open. The others wait until all nine kinds of write are under way.
    const kinds = () => new Set(writer.lines.map((line) => line.slice(0, line.lastIndexOf(' ')))).size;
    if (round + 1 < KILLS) next = start(round + 1);
    if (round % 10 !== 0) await writer.until(() => kinds() === MEDIA.length * 3);
    await sleep(Math.random() * (round % 10 === 0 ? 100 : 25));
    writer.kill();
    expect(await writer.ended).toMatchObject({ signal: 'SIGKILL' });
    acknowledged.push(...writer.lines);
  }

  for (const medium of MEDIA) {
    const idsOf = (kind: string) =>
      acknowledged.filter((line) => line.startsWith(`${medium} ${kind} `)).map((line) => line.split(' ')[2]!);
    const { store, log } = open(medium, place);

    const entries = await store.list('entries');
    const keys = new Set(entries.map(({ key }) => key));
    expect(idsOf('set').filter((id) => !keys.has(id))).toEqual([]);
    expect(entries.filter(({ key, content }) => content !== key.repeat(500))).toEqual([]);

    // Each writer may have finished one update that it did not live to report.
    const unreported = Number((await store.get('counters', 'total')).content) - idsOf('update').length;
    expect(unreported).toBeGreaterThanOrEqual(0);
    expect(unreported).toBeLessThanOrEqual(KILLS);

    const logged = new Set((await collect<any>(log.query())).map(({ sessionId }) => sessionId));
    expect(idsOf('audit').filter((id) => !logged.has(id))).toEqual([]);
    expect(await log.verify()).toMatchObject({ ok: true, records: logged.size });
  }
});

describe.each(MEDIA)('%s', (medium: string) => {
  test('four processes lose no update and keep one chain', async () => {
    const place = await emptyPlace();
    const workers = range(4).map((n) => startWorker('count', { ...place, medium, name: `p${n}`, times: 50 }));
    await Promise.all(workers.map(({ ready }) => ready));
    for (const worker of workers) worker.go();
    for (const worker of workers) expect(await worker.ended).toEqual({ code: 0, signal: null, stderr: '' });

    const { store, log } = open(medium, place);
    expect((await store.get('counters', 'total')).content).toMatch(/^lg1:/);
    expect(await new EncryptedMemoryStore(store, KEY).get('counters', 'total')).toMatchObject({
      content: '200',
    });
    expect(await log.verify()).toMatchObject({ ok: true, records: 200 });
    const totals = (await collect<any>(log.query())).map(({ details }) => details.total);
    expect(totals.sort((a, b) => a - b)).toEqual(range(200).map((n) => n + 1));
  });

  test('re-encryption resumes after its process is killed', async () => {
    const place = await emptyPlace();
    const { store } = open(medium, place);
    const old = new EncryptedMemoryStore(store, KEY);
    await Promise.all(range(30).map((n) => old.set(`space ${n % 2}`, `${n}`, { content: `text ${n}` })));
    const keyring = { keys: { default: KEY, next: OTHER_KEY }, current: 'next' };

    const worker = startWorker('dieWhileReencrypting', { ...place, medium, keyring, after: 11 });
    worker.go();
    expect(await worker.ended).toMatchObject({ signal: 'SIGKILL' });

    const resumed = await new EncryptedMemoryStore(store, new Keyring(keyring)).reencrypt();
    expect(resumed).toEqual({ skipped: 11, rewritten: 19 });
    const fresh = new EncryptedMemoryStore(
      store,
      new Keyring({ keys: { next: OTHER_KEY }, current: 'next' }),
    );
    for (const n of range(30)) expect((await fresh.get(`space ${n % 2}`, `${n}`))?.content).toBe(`text ${n}`);
  });
});

test.each([
  ['file', /^store\.failed FileStore failed: EFBIG/, /^store\.failed FileAuditLog could not write: EFBIG/],
  [
    'sqlite',
    /^store\.failed SqliteStore failed: .*disk/,
    /^store\.failed SqliteAuditLog could not write: .*disk/,
  ],
])(
  '%s: a write that the disk refuses is a clear error, and harms nothing',
  async (medium, ofStore, ofLog) => {
    const place = { folder: scratchPath(), key: KEY };
    const worker = startWorker('overflow', { ...place, medium }, [
      'sh',
      '-c',
      'ulimit -f 1024; exec "$@"',
      'sh',
    ]);
    worker.go();
    expect(await worker.ended).toMatchObject({ code: 0 });
    expect(worker.lines).toEqual([
      'ok',
      'ok',
      expect.stringMatching(ofStore),
      expect.stringMatching(ofLog),
      'ok',
      'ok',
    ]);

    const { store, log } = open(medium, place);
    expect((await store.list('entries')).map(({ content }) => content)).toEqual(['before', 'after']);
    expect(await log.verify()).toEqual({ ok: true, records: 2, head: await log.head() });
  },
);
