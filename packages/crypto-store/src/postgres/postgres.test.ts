import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { type OwnPostgres, startOwnPostgres } from '@lockgate/test-kit/postgres';
import pg from 'pg';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { closing, collect, fault, range } from '../../test/scratch.js';
import { PostgresAuditLog, PostgresStore } from './index.js';

let postgres: OwnPostgres;
beforeAll(async () => {
  postgres = await startOwnPostgres();
});
afterAll(() => postgres?.stop());

async function sql(text: string) {
  const client = new pg.Client({ connectionString: postgres.url });
  await client.connect();
  return client.query(text).finally(() => client.end());
}

function openBoth(name: string, source: object = { connectionString: postgres.url }) {
  return {
    store: closing(new PostgresStore({ ...source, table: `${name}_store` })),
    log: closing(new PostgresAuditLog({ ...source, table: `${name}_audit` })),
  };
}

function hostPool(max: number) {
  const pool = new pg.Pool({ connectionString: postgres.url, max });
  closing({ close: () => pool.end() });
  return pool;
}

test('while the server restarts every call is refused without waiting, and afterwards all work again', async () => {
  // A call that waited for its timeout would outlast the test.
  const timeoutMs = 3_600_000;
  const used = [
    openBoth('own', { connectionString: postgres.url, timeoutMs }),
    openBoth('host', { pool: hostPool(4), timeoutMs }),
  ];
  const unopened = openBoth('late', { connectionString: postgres.url, timeoutMs });
  for (const { store, log } of used) {
    await Promise.all([
      ...range(8).map((n) => store.set('n', `${n}`, { content: 'x' })),
      log.logEvent({ type: 'login' }),
    ]);
  }

  await postgres.restart(async () => {
    for (const { store, log } of [...used, unopened]) {
      const calls = await Promise.allSettled([
        ...range(30).map(() => store.update('n', '0', () => ({ content: 'lost' }))),
        ...range(30).map(() => log.logEvent({ type: 'logout' })),
        ...[
          store.get('n', '0'),
          store.set('n', '1', { content: 'lost' }),
          store.delete('n', '2'),
          store.list('n'),
        ],
        ...[
          store.namespaces(),
          store.clear('n'),
          store.purgeExpired(),
          log.head(),
          log.verify(),
          collect(log.query()),
        ],
      ]);
      expect(calls).toEqual(calls.map(() => ({ status: 'rejected', reason: fault('store.failed') })));
    }
  });

  for (const { store, log } of used) {
    expect((await store.list('n')).map(({ content }) => content).join('')).toBe('xxxxxxxx');
    await log.logEvent({ type: 'login' });
    expect(await log.verify()).toMatchObject({ ok: true, records: 2 });
  }
  expect(await unopened.store.set('n', 'k', { content: 'x' })).toMatchObject({ content: 'x' });
});

test('a restart in the middle of writes loses none that was acknowledged', async () => {
  const { store, log } = openBoth('busy');
  const done = { keys: [] as string[], events: [] as string[] };
  const codes = new Set<string>();
  let running = true;
  const writers = range(6).map(async (writer) => {
    for (let n = 0; running; n++) {
      const id = `${writer}-${n}`;
      const write =
        writer % 2
          ? store.update('n', id, () => ({ content: id })).then(() => done.keys.push(id))
          : log.logEvent({ type: 'login', userId: id }).then(() => done.events.push(id));
      await write.catch((error) => sleep(5, codes.add(error.code)));
    }
  });
  async function untilMoreAreDone() {
    const [keys, events] = [done.keys.length + 10, done.events.length + 10];
    while (done.keys.length < keys || done.events.length < events) await sleep(5);
  }
  await untilMoreAreDone();
  await postgres.restart();
  await untilMoreAreDone();
  running = false;
  await Promise.all(writers);

  expect([...codes]).toEqual(['store.failed']);
  expect((await store.list('n')).map(({ key }) => key)).toEqual(expect.arrayContaining(done.keys));
  expect((await collect(log.query())).map(({ userId }) => userId)).toEqual(
    expect.arrayContaining(done.events),
  );
  expect(await log.verify()).toMatchObject({ ok: true });
});

test('a server that goes silent costs a timeout, on an old connection or a new one', async () => {
  const url = new URL(postgres.url);
  const serverPort = Number(url.port);
  let silent = false;
  const relay = (from: Socket, to: Socket) =>
    from
      .on('data', (bytes) => silent || to.write(bytes))
      .on('close', () => to.destroy())
      .on('error', () => {});
  const proxy = createServer((client) => {
    const server = connect(serverPort, '127.0.0.1');
    relay(client, server);
    relay(server, client);
  });
  await once(closing(proxy).listen(0, '127.0.0.1'), 'listening');
  url.port = String((proxy.address() as AddressInfo).port);
  const { store } = openBoth('silent', { connectionString: url.href, timeoutMs: 2000, maxConnections: 2 });
  // On a busy machine even a healthy server may miss so short a timeout.
  await vi.waitFor(() => store.set('n', 'k', { content: 'x' }), { timeout: 60_000 });

  silent = true;
  const calls = await Promise.allSettled(range(4).map(() => store.get('n', 'k')));
  expect(calls).toEqual(
    calls.map(() => ({ status: 'rejected', reason: fault('store.timeout', 'timeoutMs') })),
  );
  silent = false;
  await expect.poll(() => store.get('n', 'k'), { timeout: 60_000 }).toMatchObject({ content: 'x' });
});

test("a host's pool of one connection is enough, and is left open", async () => {
  const pool = hostPool(1);
  const { store, log } = openBoth('one', { pool });
  await Promise.all(
    range(10).flatMap((n) => [
      store.update('n', `${n}`, () => ({ content: '' })),
      log.logEvent({ type: 'login' }),
    ]),
  );
  await Promise.all([store.close(), log.close()]);
  expect((await pool.query('SELECT count(*)::int AS n FROM one_audit')).rows).toEqual([{ n: 10 }]);
});

test('a role with only SELECT and INSERT can extend the log, and a refused write is a clear error', async () => {
  const owner = openBoth('least');
  await Promise.all([owner.log.head(), owner.store.namespaces()]);
  await sql(`CREATE ROLE writer LOGIN PASSWORD 'writer';
    GRANT SELECT ON lockgate_formats, least_store TO writer; GRANT SELECT, INSERT ON least_audit TO writer`);
  const url = Object.assign(new URL(postgres.url), { username: 'writer', password: 'writer' });
  const { store, log } = openBoth('least', { connectionString: url.href });
  await log.logEvent({ type: 'login' });
  expect(await owner.log.verify()).toMatchObject({ ok: true, records: 1 });
  await expect(store.set('n', 'k', { content: '' })).rejects.toThrow(
    fault('store.failed', 'permission denied'),
  );
});

test('a newer table is refused, and a dropped one is made again', async () => {
  await openBoth('newer').store.set('n', 'k', { content: '' });
  await sql("UPDATE lockgate_formats SET version = 2 WHERE name = 'newer_store'");
  const { store } = openBoth('newer');
  await expect(store.list('n')).rejects.toThrow(fault('format.newer_version'));
  await sql('DROP TABLE newer_store');
  expect(await store.list('n')).toEqual([]);
});

test('needs exactly one of connectionString and pool', () => {
  for (const options of [
    {},
    { connectionString: undefined },
    { connectionString: postgres.url, pool: hostPool(1) },
  ]) {
    expect(() => new PostgresStore(options)).toThrow(fault('config.invalid', 'either'));
  }
});
