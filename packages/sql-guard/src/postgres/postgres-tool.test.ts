import { startOwnPostgres } from '@lockgate/test-kit/postgres';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runScript } from '../../test/child-script.js';
import { eventually, rowsOf, usePostgres } from '../../test/engines.js';
import { PostgresTool } from './index.js';

// These tests restart the server, so it must be their own.
const engine = usePostgres(startOwnPostgres);

const SLEEP = 'SELECT pg_sleep(600)';
const SLEEPERS = "FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
const MAY_SLEEP = { allowFunctions: ['pg_sleep'], timeoutMs: 600_000 };
const untilSleeping = (count: number) =>
  eventually(async () => expect(await engine.admin(`SELECT pid ${SLEEPERS}`)).toHaveLength(count));

describe('values', () => {
  const EXACT: [string, unknown][] = [
    ['9007199254740991::bigint', 9007199254740991],
    ['-9007199254740993::bigint', '-9007199254740993'],
    ['12345678901234567890.100', '12345678901234567890.100'],
    ['0.1::float8 + 0.2', 0.30000000000000004],
    ["ARRAY['NaN', '-Infinity']::float8[]", ['NaN', '-Infinity']],
    ["date '2024-03-31'", '2024-03-31'],
    ["timestamp '2024-03-10 02:30:00.123456'", '2024-03-10 02:30:00.123456'],
    ["timestamptz '2024-03-10 02:30:00.123456+00'", '2024-03-10 02:30:00.123456+00'],
    ["interval '1 month 2 hours'", '1 mon 02:00:00'],
    ["'\\x00ff'::bytea", '\\x00ff'],
    [`'{"id": 9007199254740993, "n": [1.5, "1"]}'::jsonb`, { id: '9007199254740993', n: [1.5, '1'] }],
    [`'[1e400, 0.1000000000000000000001, -0, "\\"1"]'::json`, ['1e400', '0.1000000000000000000001', 0, '"1']],
    [
      `ARRAY[['a,"b\\', NULL], ['NULL', '']]`,
      [
        ['a,"b\\', null],
        ['NULL', ''],
      ],
    ],
    ['ARRAY[1, 9007199254740993]', [1, '9007199254740993']],
    ['true', true],
  ];
  const query = `SELECT ${EXACT.map(([sql]) => sql).join(', ')}`;
  const expected = EXACT.map(([, value]) => value);

  it.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('are exact on a host in %s', async (TZ) => {
    await engine.admin("ALTER DATABASE postgres SET TimeZone = 'UTC'");
    const script = `
      const db = ${engine.source()};
      const read = await db.executeQuery(${JSON.stringify(query)});
      const bound = await db.executeQuery('SELECT $1::timestamptz', [new Date(Date.UTC(2024, 0, 1, 23))]);
      console.log(JSON.stringify([...read.rows, ...bound.rows]));`;
    expect(await runScript(script, { env: { TZ } })).toEqual([expected, ['2024-01-01 23:00:00+00']]);
  });

  it("do not depend on the pool's settings and parsers", async () => {
    const pool = new pg.Pool({
      connectionString: engine.server.url,
      options:
        '-c TimeZone=UTC -c DateStyle=German -c bytea_output=escape -c extra_float_digits=-5 -c IntervalStyle=sql_standard',
      types: { getTypeParser: () => () => 'mangled' } as any,
    });
    onTestFinished(() => pool.end());
    expect(await rowsOf(engine.open({ pool }), query)).toEqual([expected]);
    expect(process.emitWarning).toHaveBeenCalledOnce();
  });

  it('are bound by their kind, beside casts and jsonb operators', async () => {
    const params = {
      big: 2n ** 62n,
      list: ['a"\\', null, 'NULL'],
      json: { k: [1] },
      bytes: Uint8Array.of(0, 255),
      key: 'k',
    };
    expect(
      await rowsOf(
        engine.open(),
        'SELECT :big::int8, :list::text[], :json::jsonb ? :key, :bytes::bytea',
        params,
      ),
    ).toEqual([['4611686018427387904', params.list, true, '\\x00ff']]);
  });
});

// The flag keeps V8 from optimising the parser in the background, which takes memory of its own.
it('never takes a huge value or error into memory', async () => {
  const script = `
    const db = ${engine.source()};
    await db.executeQuery('SELECT 1');
    const before = process.resourceUsage().maxRSS;
    const cut = await db.executeQuery("SELECT repeat('x', n) FROM unnest(ARRAY[1, 150000000]) n");
    const code = await db.executeQuery("SELECT repeat('x', 5000000)::int").catch((error) => error.code);
    const grewMb = (process.resourceUsage().maxRSS - before) / 1024;
    console.log(JSON.stringify([cut.rows, cut.truncated, code, grewMb < 75, (await db.executeQuery('SELECT 1')).rows]));`;
  expect(await runScript(script, { flags: ['--liftoff-only'] })).toEqual([
    [['x']],
    true,
    'limit.size',
    true,
    [[1]],
  ]);
});

it('ends the statement on the server when the signal fires', async () => {
  const db = engine.open(MAY_SLEEP);
  const controller = new AbortController();
  const running = db.execute({ query: SLEEP }, controller).catch((error) => error.code);
  await untilSleeping(1);
  controller.abort();
  expect(await running).toBe('sql.aborted');
  await untilSleeping(0);
  expect(await rowsOf(db, 'SELECT 1')).toEqual([[1]]);
});

it('counts a wait for the pool against the time limit, and returns the late connection', async () => {
  const pool = new pg.Pool({ connectionString: engine.server.url, max: 1 });
  const held = await pool.connect();
  await expect(rowsOf(engine.open({ pool, timeoutMs: 50 }), 'SELECT 1')).rejects.toMatchObject({
    code: 'sql.timeout',
  });
  held.release();
  expect(await rowsOf(engine.open({ pool }), 'SELECT 1')).toEqual([[1]]);
  await pool.end();
});

it('works again after losing a busy connection, an idle one or the server', async () => {
  const db = engine.open(MAY_SLEEP);
  const running = rowsOf(db, SLEEP).catch((error) => error.code);
  await untilSleeping(1);
  await engine.admin(`SELECT pg_terminate_backend(pid) ${SLEEPERS}`);
  expect(await running).toBe('sql.connection_failed');
  expect(await rowsOf(db, 'SELECT 1')).toEqual([[1]]);

  await engine.admin(`
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`);
  expect(await rowsOf(db, 'SELECT 2')).toEqual([[2]]);

  await engine.server.restart(() =>
    expect(rowsOf(db, 'SELECT 1')).rejects.toMatchObject({ code: 'sql.connection_failed' }),
  );
  expect(await rowsOf(db, 'SELECT 3')).toEqual([[3]]);
});

it('reports a constraint that fails at the commit', async () => {
  await engine.admin(
    'ALTER TABLE logins ALTER CONSTRAINT logins_secret_id_fkey DEFERRABLE INITIALLY DEFERRED',
  );
  await expect(
    rowsOf(engine.open({ readOnly: false }), 'INSERT INTO logins VALUES (9)'),
  ).rejects.toMatchObject({
    code: 'sql.query_failed',
    details: { engineCode: '23503' },
  });
});

it('makes the whole of a write inside a CTE when its result is cut', async () => {
  const db = engine.open({ readOnly: false, maxRows: 1 });
  const query = "WITH u AS (UPDATE orders SET status = 'x' WHERE id > 0 RETURNING 1) SELECT * FROM u";
  expect(await db.executeQuery(query)).toMatchObject({ rows: [[1]], truncated: true });
  expect(await engine.admin('SELECT DISTINCT status FROM orders')).toEqual([['x']]);
});

describe('roles', () => {
  it('warns once of a superuser', async () => {
    const db = engine.open();
    await Promise.all([rowsOf(db, 'SELECT 1'), rowsOf(db, 'SELECT 2')]);
    expect(process.emitWarning).toHaveBeenCalledExactlyOnceWith(
      expect.stringContaining('superuser'),
      expect.anything(),
    );
  });

  it('describes only what an ordinary role may read, and does not warn', () =>
    engine.withRole(async (role, connectionString) => {
      await engine.admin(`
        CREATE SCHEMA other; CREATE TABLE other."Pay" (amount money); GRANT USAGE ON SCHEMA other TO ${role};
        GRANT SELECT ON other."Pay", logins TO ${role}; GRANT SELECT (name) ON customers TO ${role}`);
      const { tables } = await engine.open({ connectionString }).describeSchema();
      expect(
        tables.map(({ schema, name, columns }) => [schema, name, ...columns.map(({ name }) => name)]),
      ).toEqual([
        ['other', 'Pay', 'amount'],
        [undefined, 'customers', 'name'],
        [undefined, 'logins', 'secret_id'],
      ]);
      expect(JSON.stringify(tables)).not.toContain('secrets');
      expect(process.emitWarning).not.toHaveBeenCalled();
    }));

  it('reports a failed login without the password', async () => {
    const url = new URL(engine.server.url);
    url.password = 'not-the-password';
    const error = await rowsOf(engine.open({ connectionString: url.href }), 'SELECT 1').catch(
      (error) => error,
    );
    expect(error.code).toBe('sql.connection_failed');
    expect(error.message).not.toContain(url.password);
  });
});

it.each([
  [{}, 'either "connectionString" or "pool"'],
  [{ connectionString: 'postgres://127.0.0.1/a', pool: new pg.Pool() }, 'either'],
  [{ pool: new pg.Client() }, 'pg.Pool'],
  [{ connectionString: 'postgres://127.0.0.1/a', maxRows: 0 }, 'maxRows'],
])('rejects bad options (%#)', (options: any, cause) => {
  expect(() => new PostgresTool(options)).toThrow(cause);
});
