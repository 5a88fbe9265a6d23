import Database from 'better-sqlite3';
import fc from 'fast-check';
import { parse } from 'libpg-query';
import { describe, expect, it } from 'vitest';
import { FUZZ } from '../../test/fuzz.js';
import { lines } from '../../test/verdicts.js';
import { bindForPostgres, bindForSqlite, toPostgresText } from './bind.js';
import { checkParams } from './values.js';

const squeezed = (sql: string) => sql.replaceAll(' ', '');

describe('PostgreSQL', () => {
  it.each(
    lines(String.raw`
      SELECT a::int, ':a ?', "b:c?", $$:d ?$$, E'\':e' /* :f /* ? */ ? */ -- :g ?
      SELECT j ? 'k', j ?| array['k'], j ?& k, j @? '$.a', (j -> 'a') ? 'b', '{}'::jsonb ? k, t.limit ? k
      SELECT value ? 'k', content ?| k, a[1] ? 'k'
      SELECT a[1:n], a[i:j], a[:n], a[f(1):n], a[1 : n], JSON_OBJECT('k':v), f(a := 1)
    `),
  )('leaves %s as it is', (sql) => {
    expect(bindForPostgres(sql)).toEqual({ text: sql, values: [] });
  });

  it.each([
    ['SELECT :a::int, :b, :a', { a: 1, b: null }, 'SELECT $1::int, $2, $1', [1, null]],
    ['SELECT a[:i], ARRAY[:i], a[1: :i]', { i: 2 }, 'SELECT a[$1], ARRAY[$1], a[1: $1]', [2]],
    ['SELECT j ? :k, :k ? :k', { k: 'x' }, 'SELECT j ? $1, $1 ? $1', ['x']],
    [
      'SELECT j ? ?, ?||a WHERE b=? LIMIT?',
      [1, 2, 3, 4],
      'SELECT j ? $1, $2||a WHERE b=$3 LIMIT $4',
      [1, 2, 3, 4],
    ],
    ['SELECT $2, $1, $2', ['a', 'b'], 'SELECT $2, $1, $2', ['a', 'b']],
  ])('binds %s', (sql, params, text, values) => {
    const bound = bindForPostgres(sql, params);
    expect({ ...bound, text: squeezed(bound.text) }).toEqual({ text: squeezed(text), values });
  });

  it('gives the tree that the same query has with $1, wherever the placeholders stand', async () => {
    const expressions = lines(String.raw`
      @
      @::int+@
      a=@
      j ? @
      @ ? 'k'
      j ?| @
      a BETWEEN @ AND @
      a NOT LIKE @ ESCAPE @
      a IS DISTINCT FROM @
      a AT TIME ZONE @
      a IN (@,@)
      ARRAY[@,@]
      a[1:n]||@
      CASE @ WHEN @ THEN @ ELSE @ END
      substring(@ FROM @ FOR @)
      trim(BOTH @ FROM @)
      position(@ IN @)
      sum(a) OVER (ORDER BY @ ROWS @ PRECEDING)
      (SELECT DISTINCT @ LIMIT @ OFFSET @)
      (SELECT DISTINCT ON (a) @)
      (SELECT 1 FETCH FIRST @ ROWS ONLY)
      (SELECT 1 WHERE a = @ FETCH NEXT @ ROWS ONLY)
      f(a => @)
      value ? k AND content ? lower(@) AND document ? @ AND first ? t.k
      JSON_OBJECT('k' VALUE @, value VALUE @, 'j': @)
      XMLPARSE(DOCUMENT @)
      XMLSERIALIZE(CONTENT @ AS text)
      XMLEXISTS(@ PASSING BY REF @)
      sum(a) OVER (GROUPS @ PRECEDING)
      sum(a) OVER (ORDER BY a NULLS FIRST RANGE BETWEEN @ PRECEDING AND @ FOLLOWING)
      a NOT BETWEEN 1. AND @
      overlay(@ PLACING @ FROM @)
      a SIMILAR TO @
      (SELECT 1 FROM t JOIN u ON (j) ? @ GROUP BY @ HAVING @)
      -@*@%@
      a OPERATOR(pg_catalog.+) @
      /* ? :x */@
      '?:x'||@||E'\'?'||$q$ :x $q$||"?"
    `);
    const tree = async (sql: string) =>
      JSON.stringify(await parse(sql)).replace(/"\w*(location|_start|_end)":-?\d+/g, '');
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...expressions), { minLength: 1 }),
        fc.boolean(),
        async (picked, named) => {
          const template = `SELECT ${picked.join(',')}`;
          const fill = (mark: (n: number) => string) => {
            let n = 0;
            return template.replaceAll('@', () => mark(++n));
          };
          const text = toPostgresText(fill((n) => (named ? `:p${n}` : '?')));
          expect(await tree(text)).toBe(await tree(fill((n) => `$${n}`)));
        },
      ),
      FUZZ,
    );
  });
});

describe('SQLite', () => {
  it('finds the placeholders that the engine finds', () => {
    const db = new Database(':memory:');
    const noise = [
      "':a?'",
      '1 AS "?"',
      '1 AS [:b]',
      '1 AS `@c`',
      '1 /* ? /* */',
      '1 -- $d\n',
      "'it''s ?'",
      '1 AS a$b',
    ];
    const marks = fc.constantFrom<(n: number) => string>(
      () => '?',
      (n) => `?${n}`,
      (n) => `$${n}`,
      (n) => `:é${n}`,
      (n) => `@é${n}`,
    );
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...noise), { minLength: 1 }), marks, (fillers, mark) => {
        const values = fillers.map((_, i) => `value ${i}`);
        const sql = `SELECT ${fillers.map((filler, i) => `${filler},${mark(i + 1)}`).join(',')}`;
        const params = mark(1).includes('é')
          ? Object.fromEntries(values.map((value, i) => [`é${i + 1}`, value]))
          : values;
        const bound = bindForSqlite(sql, params);
        const row = db
          .prepare(sql)
          .raw()
          .get(Array.isArray(bound) ? bound : Object.fromEntries(bound)) as unknown[];
        expect(row.filter((_, i) => i % 2 === 1)).toEqual(values);
      }),
      FUZZ,
    );
  });
});

describe.each([bindForPostgres, bindForSqlite])('%o', (bind) => {
  it.each([
    ['SELECT :a', {}, 'no value for ":a"'],
    ['SELECT :constructor', {}, 'no value for ":constructor"'],
    ["SELECT ':a'", { a: 1 }, 'does not use the parameter "a"'],
    ['SELECT :a', [1], 'must be an object'],
    ['SELECT ?', { a: 1 }, 'must be a list'],
    ['SELECT ?, ?', [1], 'takes 2 parameter(s)'],
    ['SELECT 1', [1], 'takes 0 parameter(s)'],
    ['SELECT ?, :a', [1], 'mixes'],
    ['SELECT $1, $99999999999', [1, 2], 'no gap'],
  ])('refuses %s with %j', (sql, params, cause) => {
    expect(() => bind(sql, params)).toThrow(cause);
  });

  it('answers any text with a binding or a refusal', () => {
    const pieces = fc.constantFrom(
      '?',
      ':',
      '::',
      '$',
      '1',
      'a',
      "'",
      '"',
      '[',
      ']',
      ' ',
      '@',
      '--',
      '\n',
      'SELECT ',
      ',',
    );
    fc.assert(
      fc.property(
        fc.array(pieces, { maxLength: 30 }),
        fc.constantFrom<any>(undefined, [1], { a: 1 }),
        (parts, params) => {
          try {
            bind(parts.join(''), params);
          } catch (error) {
            expect(error).toMatchObject({ code: 'sql.invalid_params' });
          }
        },
      ),
      FUZZ,
    );
  });
});

it.each([
  ['text'],
  [null],
  [new Map()],
  [[undefined]],
  [[Number.NaN]],
  [[() => 1]],
  [[new Date('never')]],
  [{ a: { b: 1n } }],
])('refuses %o as params', (params) => {
  expect(() => checkParams(params)).toThrow(expect.objectContaining({ code: 'sql.invalid_params' }));
});
