import { describe, expect, it } from 'vitest';
import { runScript } from '../test/child-script.js';
import { rowsOf, usePostgres, useSqlite } from '../test/engines.js';

const COUNT_UP = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)';
const ENDLESS_ROWS = `${COUNT_UP} SELECT i FROM n`;
const ENDLESS_WORK = `${COUNT_UP} SELECT count(*) FROM n`;

describe.each([
  ['PostgresTool', usePostgres],
  ['SqliteTool', useSqlite],
])('%s', (_, useEngine) => {
  const engine = useEngine();

  it('binds each kind of placeholder, so that a value is never SQL', async () => {
    const db = engine.open();
    const select = "SELECT name, ':a ? $1' FROM customers WHERE name =";
    for (const [mark, params] of [
      [':name', (name: string) => ({ name })],
      ['?', (name: string) => [name]],
      ['$1', (name: string) => [name]],
    ] as const) {
      expect(await rowsOf(db, `${select} ${mark}`, params('Ada'))).toEqual([['Ada', ':a ? $1']]);
      expect(await rowsOf(db, `${select} ${mark}`, params("' OR '1'='1"))).toEqual([]);
    }
    const text = `'; DROP TABLE orders; -- \\ "é😀" $1 :a ?`;
    expect(await rowsOf(db, 'SELECT CAST(:text AS text), CAST(:text AS text)', { text })).toEqual([
      [text, text],
    ]);
    await expect(rowsOf(db, 'SELECT :a', {})).rejects.toMatchObject({ code: 'sql.invalid_params' });
  });

  it('refuses a value that would not arrive as it was given', async () => {
    await expect(rowsOf(engine.open(), 'SELECT CAST(? AS text)', ['a\ud800'])).rejects.toMatchObject({
      code: 'sql.invalid_params',
    });
  });

  it('keeps columns of one name apart, and names the columns of an empty result', async () => {
    const db = engine.open();
    expect(await db.execute({ query: 'SELECT 1 AS a, 2 AS a, NULL AS "__proto__"' })).toEqual({
      columns: ['a', 'a', '__proto__'],
      rows: [[1, 2, null]],
      truncated: false,
    });
    expect(await db.execute({ query: 'SELECT id FROM orders WHERE id = 9' })).toEqual({
      columns: ['id'],
      rows: [],
      truncated: false,
    });
  });

  it("passes on the engine's complaint, and works afterwards", async () => {
    const db = engine.open();
    await expect(rowsOf(db, 'SELECT nme FROM customers')).rejects.toMatchObject({
      code: 'sql.query_failed',
      message: expect.stringContaining('nme'),
    });
    expect(await rowsOf(db, 'SELECT 1')).toEqual([[1]]);
  });

  it('gives each of many parallel queries its own answer', async () => {
    const db = engine.open();
    const numbers = Array.from({ length: 30 }, (_, n) => n);
    const answers = await Promise.all(numbers.map((n) => rowsOf(db, 'SELECT CAST(? AS integer)', [n])));
    expect(answers.flat(2)).toEqual(numbers);
  });

  describe('limits', () => {
    it('cuts an endless result at 1,000 rows', async () => {
      const { rows, truncated } = await engine.open().execute({ query: ENDLESS_ROWS });
      expect([rows.length, rows.at(-1), truncated]).toEqual([1000, [1000], true]);
    });

    it('says truncated only when a row was left out', async () => {
      const query = 'SELECT id FROM orders ORDER BY id';
      const size = '[[1],[2],[3]]'.length;
      for (const limit of [{ maxRows: 3 }, { maxBytes: size }]) {
        expect(await engine.open(limit).execute({ query })).toMatchObject({
          rows: [[1], [2], [3]],
          truncated: false,
        });
      }
      for (const limit of [{ maxRows: 2 }, { maxBytes: size - 1 }]) {
        expect(await engine.open(limit).execute({ query })).toMatchObject({
          rows: [[1], [2]],
          truncated: true,
        });
      }
    });

    it('cuts an endless result at 1 MB of UTF-8, and works afterwards', async () => {
      const db = engine.open({ maxRows: 2_000_000_000 });
      const { rows, truncated } = await db.execute({
        query: `${COUNT_UP} SELECT CAST(? AS text) FROM n`,
        params: ['é'.repeat(50_000)],
      });
      expect([rows.length, truncated]).toEqual([10, true]);
      expect(await rowsOf(db, 'SELECT 1')).toEqual([[1]]);
    });

    it('stops a query at its time limit, and works afterwards', async () => {
      const db = engine.open({ timeoutMs: 2500 });
      await expect(rowsOf(db, ENDLESS_WORK)).rejects.toMatchObject({
        code: 'sql.timeout',
        message: expect.stringContaining('timeoutMs'),
      });
      await expect.poll(() => rowsOf(db, 'SELECT 1'), { timeout: 60_000 }).toEqual([[1]]);
    });
  });

  it('stops its queries when it is closed, and takes no more', async () => {
    const db = engine.open();
    await rowsOf(db, 'SELECT 1');
    const running = rowsOf(db, ENDLESS_WORK).catch((error) => error.code);
    await rowsOf(db, 'SELECT 1');
    await db.close();
    expect(await running).toBe('sql.closed');
    await expect(rowsOf(db, 'SELECT 1')).rejects.toMatchObject({ code: 'sql.closed' });
  });

  it('keeps the process alive while a query runs, and never afterwards', async () => {
    const script = `
      const db = ${engine.source()};
      const ran = [await db.executeQuery('SELECT 1').then(({ rows }) => rows)];
      ran.push(await db.executeQuery('${ENDLESS_WORK}', [], { signal: AbortSignal.timeout(200) }).catch((e) => e.code));
      ran.push(await db.executeQuery('${ENDLESS_ROWS}').then(({ truncated }) => truncated));
      // An idle connection or child ends by itself after 10 s or more, so a wait for that must count as a failure.
      setTimeout(() => process.exit(1), 8000).unref();
      console.log(JSON.stringify(ran));`;
    expect(await runScript(script)).toEqual([[[1]], 'sql.aborted', true]);
  });

  describe('describeSchema', () => {
    it('lists tables, views, columns and keys, whatever the limits on results', async () => {
      const { tables, truncated } = await engine.open({ maxRows: 1, maxBytes: 10 }).describeSchema();
      expect(truncated).toBe(false);
      expect(tables.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
        'table customers',
        'table logins',
        'table orders',
        'view paid_orders',
        'table secrets',
      ]);
      const type = (name: string) => expect.stringMatching(new RegExp(`^${name}$`, 'i'));
      expect(tables[2]?.columns.slice(0, 3)).toEqual([
        { name: 'id', type: type('integer'), nullable: false, primaryKey: true },
        {
          name: 'customer_id',
          type: type('integer'),
          nullable: false,
          primaryKey: false,
          references: { table: 'customers', column: 'id' },
        },
        { name: 'status', type: type('text'), nullable: true, primaryKey: false },
      ]);
    });

    it.each([{ denyTables: ['Secrets'] }, { allowTables: ['logins'] }])(
      'shows no trace of a table that %j closes',
      async (policy) => {
        const schema = JSON.stringify(await engine.open(policy).schemaTool().handler({}));
        expect(schema).toContain('logins');
        expect(schema).not.toMatch(/secrets|token/);
      },
    );
  });

  describe('with readOnly: false', () => {
    const statuses = async () => (await engine.admin('SELECT status FROM orders ORDER BY id')).flat();

    it('commits writes, and counts the rows', async () => {
      const db = engine.open({ readOnly: false });
      expect(
        await db.executeQuery('INSERT INTO orders (id, customer_id, status) VALUES (4, 2, ?) RETURNING id', [
          'new',
        ]),
      ).toEqual({ columns: ['id'], rows: [[4]], truncated: false, rowsAffected: 1 });
      expect(await db.executeQuery("UPDATE orders SET status = 'sent' WHERE status = 'paid'")).toMatchObject({
        rowsAffected: 2,
      });
      await db.executeQuery('DELETE FROM orders WHERE id = :id', { id: 2 });
      expect(await statuses()).toEqual(['sent', 'sent', 'new']);
    });

    it('counts the rows of a long RETURNING', async () => {
      const numbers = 'WITH RECURSIVE n(i) AS (SELECT 10 UNION ALL SELECT i + 1 FROM n WHERE i < 259)';
      const { rows, rowsAffected } = await engine
        .open({ readOnly: false })
        .executeQuery(`INSERT INTO secrets (id) ${numbers} SELECT i FROM n RETURNING id`);
      expect([rows.length, rowsAffected]).toEqual([250, 250]);
    });

    it('needs an option for an unfiltered write, and another for DDL', async () => {
      const db = engine.open({ readOnly: false });
      await expect(rowsOf(db, 'DELETE FROM orders')).rejects.toMatchObject({ code: 'sql.unfiltered_write' });
      await expect(rowsOf(db, 'DROP TABLE logins')).rejects.toMatchObject({ code: 'sql.ddl_denied' });
      expect(await statuses()).toHaveLength(3);

      await rowsOf(engine.open({ readOnly: false, allowUnfilteredWrites: true }), 'DELETE FROM orders');
      await rowsOf(engine.open({ readOnly: false, allowDdl: true }), 'CREATE TABLE notes AS SELECT 7 AS n');
      expect([await statuses(), await engine.admin('SELECT n FROM notes')]).toEqual([[], [[7]]]);
    });

    it.each([{ maxRows: 1 }, { maxBytes: 6 }])(
      'makes the whole change when %j cuts its result',
      async (limit) => {
        const db = engine.open({ readOnly: false, ...limit });
        const result = await db.executeQuery("UPDATE orders SET status = 'x' WHERE id > 0 RETURNING 1");
        expect(result).toMatchObject({ rows: [[1]], truncated: true });
        expect(await statuses()).toEqual(['x', 'x', 'x']);
      },
    );

    it('cuts an endless read at the byte limit too', async () => {
      const db = engine.open({ readOnly: false, maxRows: 2_000_000_000, maxBytes: 10 });
      expect(await db.executeQuery(ENDLESS_ROWS)).toMatchObject({ rows: [[1], [2]], truncated: true });
    });

    it('changes nothing when a write fails or runs out of time', async () => {
      const insert = 'INSERT INTO orders (id, customer_id)';
      await expect(
        rowsOf(engine.open({ readOnly: false }), `${insert} VALUES (4, 1), (1, 1)`),
      ).rejects.toMatchObject({
        code: 'sql.query_failed',
      });
      const slow = engine.open({ readOnly: false, timeoutMs: 1000 });
      await expect(rowsOf(slow, `${insert} ${COUNT_UP} SELECT i + 3, 1 FROM n`)).rejects.toMatchObject({
        code: 'sql.timeout',
      });
      // A reader must cope with the half-made change that the stopped writer left behind.
      expect(await rowsOf(engine.open(), 'SELECT count(*) FROM orders')).toEqual([[3]]);
    });
  });
});
