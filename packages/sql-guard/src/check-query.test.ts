import { describe, expect, it } from 'vitest';
import { runScript } from '../test/child-script.js';
import { DIALECTS, lines, outcome } from '../test/verdicts.js';
import { checkQuery } from './index.js';

const WRITES = { readOnly: false };
const EVERYTHING = { readOnly: false, allowDdl: true, allowUnfilteredWrites: true, allowCatalog: true };

describe.each(DIALECTS)('checkQuery for %s', (dialect) => {
  it.each(
    lines(`
      SELECT * FROM users WHERE id = :id
      SELECT * FROM users WHERE id=? AND name LIKE ? LIMIT ? OFFSET ?;
      SELECT * FROM users WHERE id = $1; -- one user
      SELECT 'DROP TABLE users; --', "delete", first || ' ' || last FROM users
      WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9) SELECT sum(i) FROM n
      SELECT rank() OVER w, count(*) FILTER (WHERE a > 1) OVER w FROM t WINDOW w AS (PARTITION BY b ORDER BY c)
      SELECT t.name, t.version, t.date, t.time_out, t.cash_in, t.pg_rating, t.system, t.user FROM t
      SELECT 1_000_000, 0xFF_FF + 1_0.0_1
      VALUES (1, 'a'), (2, 'b')
      EXPLAIN SELECT * FROM users
    `),
  )('allows %s', async (sql) => {
    expect(await checkQuery(sql, { dialect })).toEqual({ allowed: true });
  });

  it.each([
    ['INSERT INTO t VALUES (1)', 'sql.read_only', 'readOnly'],
    ['WITH x AS (SELECT 1) DELETE FROM t WHERE a = 1', 'sql.read_only', 'readOnly'],
    ['EXPLAIN DELETE FROM t WHERE a = 1', 'sql.read_only', 'readOnly'],
    ['DROP TABLE t', 'sql.read_only', 'readOnly'],
    ['SELECT 1; SELECT 2', 'sql.unsafe_pattern', 'one statement'],
    ["SELECT * FROM t WHERE a = '' OR '1'='1'", 'sql.unsafe_pattern', 'enableInjectionDetection'],
    [
      'SELECT score(a) FROM t',
      'sql.function_denied',
      '"score" is not on the list of allowed functions (allowFunctions)',
    ],
    ['SELECT FROM WHERE', 'sql.syntax', 'syntax error'],
    ['', 'sql.syntax', 'no statement'],
    [' ; -- nothing', 'sql.syntax', 'no statement'],
    ['SELECT 1\0; DROP TABLE t', 'sql.syntax', 'NUL'],
    ["SELECT '\ud800'", 'sql.syntax', 'surrogate'],
  ])('refuses %j and names the cause', async (sql, code, cause) => {
    expect(await checkQuery(sql, { dialect })).toEqual({
      allowed: false,
      code,
      reason: expect.stringContaining(cause),
    });
  });

  it('takes added functions by name, in any case', async () => {
    expect(await outcome('SELECT SCORE(a) FROM t', dialect, { allowFunctions: ['Score'] })).toBe('allowed');
    expect(
      await outcome('SELECT * FROM top(1, 2)', dialect, { allowFunctions: ['top'], allowTables: [] }),
    ).toBe('allowed');
    expect(await outcome('SELECT * FROM top(1, 2)', dialect)).toBe('sql.function_denied');
  });

  it('keeps every other check when the injection scan is off', async () => {
    const policy = { enableInjectionDetection: false };
    expect(await outcome('SELECT * FROM t WHERE a = 1 OR 1=1', dialect, policy)).toBe('allowed');
    expect(await outcome('SELECT 1; DROP TABLE t', dialect, policy)).toBe('sql.unsafe_pattern');
    expect(await outcome('SELECT pg_sleep(9)', dialect, policy)).toBe('sql.function_denied');
    expect(await outcome('DELETE FROM t', dialect, policy)).toBe('sql.read_only');
  });

  it.each([
    ['INSERT INTO t (a) VALUES (1) ON CONFLICT (a) DO UPDATE SET a = 2 RETURNING *', 'allowed'],
    ['UPDATE t SET a = 1 WHERE 1=1 AND id = 2', 'allowed'],
    ['DELETE FROM t WHERE id = 2', 'allowed'],
    ['UPDATE t SET a = 1', 'sql.unfiltered_write'],
    ['DELETE FROM t', 'sql.unfiltered_write'],
    ['DELETE FROM t WHERE true', 'sql.unfiltered_write'],
    ['DELETE FROM t WHERE 1 = 1 AND id = id', 'sql.unfiltered_write'],
    ["CREATE TABLE u (a int PRIMARY KEY, b text DEFAULT (lower('A')) REFERENCES t (a))", 'sql.ddl_denied'],
    ['CREATE INDEX i ON t (a)', 'sql.ddl_denied'],
    ['CREATE VIEW v AS SELECT 1', 'sql.ddl_denied'],
    ['ALTER TABLE t ADD COLUMN c int', 'sql.ddl_denied'],
    ['ALTER TABLE t RENAME COLUMN c TO d', 'sql.ddl_denied'],
    ['DROP TABLE t', 'sql.ddl_denied'],
  ])('with writes on, answers %s with %s, until its option is set', async (sql, expected) => {
    expect(await outcome(sql, dialect, WRITES)).toBe(expected);
    expect(await outcome(sql, dialect, EVERYTHING)).toBe('allowed');
  });

  it('lets neither write option stand in for the other, or for readOnly', async () => {
    expect(await outcome('DELETE FROM t', dialect, { ...WRITES, allowDdl: true })).toBe(
      'sql.unfiltered_write',
    );
    expect(await outcome('DROP TABLE t', dialect, { ...WRITES, allowUnfilteredWrites: true })).toBe(
      'sql.ddl_denied',
    );
    expect(await outcome('DROP TABLE t', dialect, { allowDdl: true })).toBe('sql.read_only');
  });

  it('counts the length of a query in bytes', async () => {
    expect(await outcome(`SELECT '${'a'.repeat(262_144 - 9)}'`, dialect)).toBe('allowed');
    expect(await outcome(`SELECT '${'é'.repeat(140_000)}'`, dialect)).toBe('sql.too_long');
    expect(await outcome('SELECT 1 + 1', dialect, { maxQueryBytes: 8 })).toBe('sql.too_long');
  });

  it('allows long lists and chains', async () => {
    const numbers = Array.from({ length: 400 }, (_, i) => i);
    expect(
      await outcome(`SELECT * FROM t WHERE ${numbers.map((i) => `a = ${i}`).join(' OR ')}`, dialect),
    ).toBe('allowed');
    expect(await outcome(numbers.map((i) => `SELECT ${i}`).join(' UNION ALL '), dialect)).toBe('allowed');
    expect(await outcome(`SELECT 1 WHERE a IN (${'1,'.repeat(50_000)}1)`, dialect)).toBe('allowed');
  });

  it('refuses over-long and over-deep queries in a small heap, and still parses afterwards', async () => {
    const script = `
      import { checkQuery } from '@lockgate/sql-guard';
      const check = async (sql) => (await checkQuery(sql, { dialect: '${dialect}' })).code ?? 'allowed';
      const seen = new Set([await check('x'.repeat(16_000_000))]);
      for (const n of [1100, 5000, 20_000]) {
        for (const [open, close] of [['1+', ''], ['abs(', ')'], ['(SELECT ', ')'], ['NOT ', ''], ['~ ', '']]) {
          seen.add(await check('SELECT ' + open.repeat(n) + '1' + close.repeat(n)));
          seen.add(await check('SELECT 1') + ', then ' + await check('DELETE FROM t'));
        }
      }
      console.log(JSON.stringify([...seen]));`;
    expect(await runScript(script, { flags: ['--max-old-space-size=96'] })).toEqual([
      'sql.too_long',
      'sql.too_deep',
      'allowed, then sql.read_only',
    ]);
  });
});

it.each(['+', '+-', '/*', '/**/'])(
  "keeps a long run of %s from PostgreSQL's scanner, unless it is text",
  async (mark) => {
    const run = mark.repeat(60_000);
    expect((await checkQuery(`SELECT 1 ${run} 1`, { dialect: 'postgres' })).reason).toContain(
      'characters in a row',
    );
    expect(await outcome(`SELECT '${run}'`, 'postgres')).toBe('allowed');
    expect(await outcome(`SELECT 1 -- ${run}`, 'postgres')).toBe('allowed');
  },
);

describe('options', () => {
  it.each([
    [{}, 'dialect'],
    [undefined, 'checkQuery'],
    [{ dialect: 'mysql' }, 'dialect'],
    [{ dialect: 'sqlite', readonly: false }, 'unknown option "readonly"'],
    [{ dialect: 'sqlite', heuristics: 'lax' }, 'heuristics'],
    [{ dialect: 'sqlite', denyTables: 'secrets' }, 'denyTables'],
    [{ dialect: 'sqlite', denyTables: ['a.b.c'] }, 'denyTables'],
  ])('rejects %j', async (options: any, cause) => {
    await expect(checkQuery('SELECT 1', options)).rejects.toMatchObject({
      code: 'config.invalid',
      message: expect.stringContaining(cause),
    });
  });

  it('rejects a query that is not a string', async () => {
    await expect(checkQuery(7 as any, { dialect: 'sqlite' })).rejects.toMatchObject({
      code: 'input.invalid',
    });
  });

  it('follows options that are changed between calls', async () => {
    const options: any = { dialect: 'sqlite', denyTables: ['a'] };
    expect((await checkQuery('SELECT * FROM b', options)).allowed).toBe(true);
    options.denyTables[0] = 'b';
    expect((await checkQuery('SELECT * FROM b', options)).allowed).toBe(false);
    delete options.denyTables;
    expect((await checkQuery('SELECT * FROM b', options)).allowed).toBe(true);
  });
});
