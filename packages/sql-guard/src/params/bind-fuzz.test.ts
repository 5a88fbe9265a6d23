import Database from 'better-sqlite3';
import fc from 'fast-check';
import { parse } from 'libpg-query';
import { expect, it } from 'vitest';
import { FUZZ } from '../../test/fuzz.js';
import { bindForSqlite, toPostgresText } from './bind.js';

// Random chains of operands and operators. The engine says which of them are SQL, and what they mean.
function chains(operands: string[], operators: string[], gaps: string[]) {
  const operand = fc.constantFrom(...operands);
  const gap = fc.constantFrom(...gaps);
  const link = fc.tuple(gap, fc.constantFrom(...operators), gap, operand);
  return fc
    .tuple(operand, fc.array(link, { maxLength: 4 }))
    .map(([first, links]) => `SELECT ${first}${links.flat().join('')}`);
}

/** Puts a placeholder in each hole, §. */
function fill(template: string, mark: (n: number) => string): string {
  let count = 0;
  return template.replaceAll('§', () => mark(++count));
}

it('reads ? and :name as PostgreSQL reads $1 in their place, and changes nothing else', async () => {
  const templates = chains(
    String.raw`§ § § (§) §::jsonb j value first rows content zone t.in t.value 1. .5 1e3 '?' E'\':a' $q$?$q$ U&'?'
      ":a" a[i:n] a[value:n] a[:n] a[(§):n] ARRAY[§] ARRAY[[§]] f(§) count(*) (j).k j::text[] NULL
      CURRENT_DATE`.split(/\s+/),
    '?,?,?|,?&,@?,->,||,=,<,-,*,AND,OR NOT,LIKE,IS DISTINCT FROM,AT TIME ZONE,BETWEEN 1 AND,FROM t WHERE,LIMIT,ORDER BY,UNION SELECT'
      .split(',')
      .concat(','),
    [' ', ' ', '\n', ' /* ? :a */ ', ' -- ? :a\n'],
  );
  const tree = async (sql: string) =>
    JSON.stringify(await parse(sql)).replace(/"\w*(location|_start|_end)":-?\d+/g, '');
  await fc.assert(
    fc.asyncProperty(templates, fc.boolean(), async (template, named) => {
      const expected = await tree(fill(template, (n) => `$${n}`)).catch(() => undefined);
      fc.pre(expected !== undefined);
      const text = toPostgresText(fill(template, (n) => (named ? `:p${n}` : '?')));
      expect(await tree(text)).toBe(expected);
    }),
    FUZZ,
  );
});

it('gives SQLite the result that the values have when they are written out', () => {
  const db = new Database(':memory:').defaultSafeIntegers();
  const templates = chains(
    `§ § § (§) abs(§) -§ '?' ':a''@b' x'3f' 1 (SELECT(§)AS"?") (SELECT(§)[:a]) (SELECT(§)a$b)`.split(' '),
    [',', '+', '*', '||', '<', ' IS ', ' AND '],
    ['', ' ', '/*?/*:a*/', '--?\r:a\n'],
  );
  const marks = fc.constantFrom('?', '?#', '$#', ':p#', '@é#', '$p#', ':$p#');
  fc.assert(
    fc.property(templates, marks, (template, mark) => {
      const values = Array.from(template.match(/§/g) ?? [], (_, i) => BigInt(i + 11));
      const named = Object.fromEntries(
        values.map((value, i) => [mark.slice(1).replace('#', `${i + 1}`), value]),
      );
      const sql = fill(template, (n) => mark.replace('#', `${n}`));
      const bound = bindForSqlite(sql, mark.length > 2 ? named : values);
      const row = db
        .prepare(sql)
        .raw()
        .get(Array.isArray(bound) ? bound : Object.fromEntries(bound));
      expect(row).toEqual(
        db
          .prepare(fill(template, (n) => `(${n + 10})`))
          .raw()
          .get(),
      );
    }),
    FUZZ,
  );
});
