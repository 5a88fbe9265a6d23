import { describe, expect, it } from 'vitest';
import { DIALECTS, lines, outcome } from '../../test/verdicts.js';
import { checkQuery } from '../index.js';

const where = (rest: string) => `SELECT a, b FROM users WHERE ${rest}`;

const ATTACKS: Record<string, string[]> = {
  'always true': lines(`
    name = '' OR '1'='1'
    name = '' OR 1=1
    name = '' OR true
    name = '' OR 1
    name = '' OR ''=''
    name = '' OR "x"="x"
    name = '' OR 'a' <> 'b' AND 2 > 1
    name = '' OR NOT (1 = 2)
    name = '' OR 1 IN (3, 1)
    name = '' OR 2 BETWEEN 1 AND 3
    name = '' OR 'ab' LIKE 'a%'
    name = '' OR name LIKE '%'
    name = '' OR id = id
    name = '' OR NULL IS NULL
    name = '' OR 3 - 2 = 1
    name = '' OR 'a' || 'b' = 'ab'
    name = '' OR length('a') = 1
    name = '' OR coalesce(1, 1) = 1
    name = '' OR (SELECT 1) = 1
    name = '' OR EXISTS (SELECT 1)
    1=1 OR name = ''
  `),
  'cuts off a quote': lines(`
    name = 'admin'--' AND password = 'x'
    name = 'admin' -- -'
    name = 'admin'--
    name LIKE '%a' --%'
    name = 'admin' -- x' AND password = 'y'
    name = 'admin'/*' AND password = '*/
    (name = 'admin') --') AND password = 'x'
  `),
  UNION: lines(`
    id = 1 UNION SELECT NULL, NULL
    id = 1 UNION ALL SELECT 1, 2
    id = 1 UNION SELECT NULL, $VERSION
    name = '' UNION SELECT name, password FROM admins
    id = -1 UNION SELECT name, password FROM admins
    id = 1 AND 1 = 0 UNION SELECT name, password FROM admins
  `),
  'time delay': ['pg_sleep(5) IS NULL', 'SLEEP(5)', 'benchmark(9, 1)'],
  'file access': ["a = pg_read_file('x')", "a = load_file('x')", "a = readfile('x')"],
  placeholder: lines(`
    name = '%s'
    name <> '%(name)s'
    name = '{user_input}'
    email = '{email}'
    joined >= '{start_date}'
    joined BETWEEN '%s' AND '%s'
    status IN ('open', '{status}')
    name = '\${name}'
    name = '{{ name }}'
  `),
};

const HONEST = lines(`
  1=1 AND a = 2
  1=0 OR a = 2
  a = 1 OR (1=1 AND b = 2)
  (:name IS NULL OR name = :name)
  ('West' = 'All' OR region = 'West')
  (CAST('x' AS text) IS NULL OR a = 'x')
  a = 1 OR NULL
  a = 1 OR random() < 0.1
  a = 1 OR date('now') > '2024-01-01' OR CURRENT_DATE > '2024-01-01'
  a = 1 OR users.id = others.id
  a = 1 GROUP BY a, b HAVING count(1) > 5 OR count(*) > 5
  name = 'x' -- the user's name
  name = 'x' -- 'active' users only
  name = 'x' -- '90s films, and the admins' picks
  name = 'x' /* don't index */ AND b = 1
  name = 'x' -- AND status = 'old'
  name = 'x' -- screens of 15"
  name = '--'' OR 1=1' AND b = '/*'
  a = 1 UNION SELECT a, b FROM admins
  a = 1 UNION ALL SELECT 'Total', NULL
  a = 1 UNION ALL SELECT 0, 0
  a = '' UNION SELECT a, b FROM admins WHERE a = ''
  name LIKE '%s' OR name LIKE '%d%'
  a = format('%s', b)
  settings = '{}' OR settings = '{"a": 1}'
`);

describe.each(DIALECTS)('signs of injection in %s', (dialect) => {
  const version = dialect === 'postgres' ? 'version()' : 'sqlite_version()';

  it.each(Object.entries(ATTACKS).flatMap(([sign, rests]) => rests.map((rest) => [sign, rest])))(
    'finds "%s" in %s',
    async (sign, rest) => {
      expect(await checkQuery(where(rest.replace('$VERSION', version)), { dialect })).toMatchObject({
        code: 'sql.unsafe_pattern',
        reason: expect.stringMatching(new RegExp(`^Unsafe SQL pattern detected: .*${sign}`)),
      });
    },
  );

  it.each(HONEST)('finds none in %s', async (rest) => {
    expect(await checkQuery(where(rest), { dialect })).toEqual({ allowed: true });
  });

  it('finds a placeholder that would be stored', async () => {
    for (const sql of ["INSERT INTO t VALUES ('%s')", "UPDATE t SET name = '{name}' WHERE id = 1"]) {
      expect(await outcome(sql, dialect, { readOnly: false })).toBe('sql.unsafe_pattern');
    }
  });

  it.each(
    lines(`
      SELECT 'a' || b FROM t
      SELECT 'a' + b FROM t
      SELECT concat(a, b) FROM t
      SELECT 1 -- note
      SELECT /* note */ 1
      SELECT a FROM t WHERE a = '' OR '1'='2'
      SELECT a FROM t UNION ALL SELECT a FROM u
      SELECT a FROM sys.objects
      SELECT 0x4142434445
      SELECT 'Dear {name}'
      SELECT format('%s', a) FROM t
    `),
  )("refuses %s only with heuristics: 'strict'", async (sql) => {
    expect(await outcome(sql, dialect)).toBe('allowed');
    expect(await outcome(sql, dialect, { heuristics: 'strict' })).toBe('sql.unsafe_pattern');
    expect(await outcome(sql, dialect, { heuristics: 'strict', enableInjectionDetection: false })).toBe(
      'allowed',
    );
  });
});

it("tells PostgreSQL's array literals and SQLite's time formats from placeholders", async () => {
  expect(await outcome(where("tags = '{admin}' AND a = ANY ('{x}') AND j #> '{a}' = '1'"), 'postgres')).toBe(
    'allowed',
  );
  expect(
    await outcome(where("strftime('%s', a) > strftime('%d', b) AND a = printf('%s', b)"), 'sqlite'),
  ).toBe('allowed');
  expect(await outcome(where('id=%s'), 'postgres')).toBe('sql.unsafe_pattern');
  expect(await outcome(where('id = %s'), 'postgres')).toBe('sql.syntax');
  expect(await outcome(where('id % s = 0'), 'postgres')).toBe('allowed');
});
