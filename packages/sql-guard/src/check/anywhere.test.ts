import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FUZZ } from '../../test/fuzz.js';
import { DIALECTS, lines, outcome } from '../../test/verdicts.js';

// Each frame is an expression with a hole, @, for another one.
const FRAMES = {
  both: lines(`
    (@) + 1
    - (@)
    NOT (@)
    (@) IS NULL
    a IS DISTINCT FROM (@)
    a BETWEEN 1 AND (@)
    a IN (1, @)
    (@) IN (SELECT 1)
    a LIKE b ESCAPE (@)
    (a, @) = (1, 2)
    (@) COLLATE "C"
    CAST(@ AS text)
    coalesce(a, @)
    CASE @ WHEN 1 THEN 2 END
    CASE WHEN a THEN @ END
    CASE WHEN a THEN 1 ELSE @ END
    count(*) FILTER (WHERE @)
    max(a) FILTER (WHERE @) OVER ()
    string_agg(a, ',' ORDER BY @)
    sum(a) OVER (PARTITION BY @)
    count(*) OVER (ORDER BY @)
    sum(a) OVER (ROWS BETWEEN 1 PRECEDING AND (@) FOLLOWING)
    EXISTS (SELECT @ FROM t)
    a IN (SELECT b FROM t WHERE @)
    (SELECT 1 FROM t GROUP BY @)
    (SELECT 1 FROM t GROUP BY a HAVING @)
    (SELECT 1 FROM t ORDER BY @)
    (SELECT 1 FROM t LIMIT @)
    (SELECT 1 FROM t LIMIT 1 OFFSET @)
    (SELECT 1 FROM t WINDOW w AS (ORDER BY @))
    (SELECT 1 FROM t LEFT JOIN u ON @)
    (SELECT 1 FROM t, (t JOIN u ON @))
    (SELECT 1 FROM (SELECT @) s)
    (SELECT 1 FROM json_each(@))
    (SELECT a FROM t EXCEPT SELECT @)
    (SELECT @ UNION SELECT a FROM t)
    (VALUES (1), (@))
    (WITH unused AS (SELECT @) SELECT 1)
    (WITH RECURSIVE r AS (SELECT 1 UNION SELECT @ FROM r) SELECT 1)
  `),
  postgres: lines(`
    ARRAY[@]
    ARRAY(SELECT @)
    (a)[1:(@)]
    (ROW(@)).f1
    a = ANY (@)
    greatest(1, @)
    a AT TIME ZONE (@)
    make_interval(days => @)
    percentile_cont(0.5) WITHIN GROUP (ORDER BY @)
    xmlelement(name a, xmlattributes(@ AS b))
    JSON_OBJECT('k': @)
    JSON_VALUE(a, '$' DEFAULT @ ON ERROR)
    (SELECT DISTINCT ON (@) 1)
    (SELECT 1 FROM t GROUP BY ROLLUP (a, @))
    (SELECT 1 FROM t TABLESAMPLE system (@))
    (SELECT 1 FROM t, LATERAL (SELECT @) l)
    (SELECT 1 FROM ROWS FROM (unnest(a), unnest(@)) r)
    (SELECT 1 FROM XMLTABLE('/a' PASSING x COLUMNS c int DEFAULT (@)))
    (SELECT 1 FROM JSON_TABLE(j, '$' PASSING @ AS p COLUMNS (c int PATH '$')))
  `),
  sqlite: lines(`
    a GLOB (@)
    a -> (@)
    a IN json_each(@)
    iif(a, 1, @)
    (SELECT 1 FROM t LIMIT @, 1)
  `),
};

const STATEMENTS = lines(`
  SELECT @ FROM t
  EXPLAIN SELECT 1 FROM t WHERE @
  INSERT INTO t VALUES (@)
  INSERT INTO t VALUES (1) ON CONFLICT (a) DO UPDATE SET a = @
  WITH w AS (SELECT @) UPDATE t SET a = 1 WHERE b = 2
  DELETE FROM t WHERE b = 2 RETURNING @
  CREATE TABLE c (a int CHECK (@))
  CREATE VIEW v AS SELECT @
`);

const FORBIDDEN = {
  both: [
    ['unknown_function(1)', 'sql.function_denied'],
    ['(SELECT a FROM secrets)', 'sql.table_denied'],
    ['(a = 1 OR 2 > 1)', 'sql.unsafe_pattern'],
  ],
  postgres: [
    ['pg_sleep(1)', 'sql.unsafe_pattern'],
    ['t.pg_advisory_lock', 'sql.function_denied'],
    ['(1::bigint).pg_advisory_lock', 'sql.function_denied'],
    ['(SELECT 1 FROM pg_class)', 'sql.catalog_denied'],
    ['(WITH d AS (DELETE FROM t RETURNING 1) SELECT 1)', 'sql.unfiltered_write'],
  ],
  sqlite: [
    ["load_extension('x')", 'sql.unsafe_pattern'],
    ['(a IN secrets)', 'sql.table_denied'],
    ['(SELECT 1 FROM sqlite_master)', 'sql.catalog_denied'],
  ],
} as const;

describe.each(DIALECTS)('a forbidden construct in %s', (dialect) => {
  it('is refused wherever it stands, while the query around it is allowed', async () => {
    const policy = { readOnly: false, allowDdl: true, denyTables: ['secrets'] };
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...STATEMENTS),
        fc.array(fc.constantFrom(...FRAMES.both, ...FRAMES[dialect]), { maxLength: 6 }),
        fc.constantFrom<readonly [string, string]>(...FORBIDDEN.both, ...FORBIDDEN[dialect]),
        async (statement, frames, [construct, code]) => {
          const around = (inner: string) =>
            [...frames, statement].reduce((sql, frame) => frame.replace('@', () => sql), inner);
          expect(await outcome(around('b'), dialect, policy)).toBe('allowed');
          expect(await outcome(around(construct), dialect, policy)).toBe(code);
        },
      ),
      FUZZ,
    );
  });
});
