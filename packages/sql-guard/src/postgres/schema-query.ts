/** One row for each column that the role may read. Every schema but `public` is named. */
export const SCHEMA_QUERY = `
  SELECT CASE WHEN NOT (pg_table_is_visible(c.oid) AND n.nspname = 'public') THEN n.nspname END,
         c.relname,
         CASE WHEN c.relkind IN ('v', 'm') THEN 'view' ELSE 'table' END,
         a.attname,
         format_type(a.atttypid, a.atttypmod),
         NOT a.attnotnull,
         EXISTS (SELECT FROM pg_constraint k WHERE k.conrelid = c.oid AND k.contype = 'p' AND a.attnum = ANY (k.conkey)),
         target.schema, target.relname, target.attname
  FROM pg_class c
  JOIN pg_namespace n ON n.oid = c.relnamespace
  JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
  LEFT JOIN LATERAL (
    SELECT CASE WHEN NOT (pg_table_is_visible(fc.oid) AND fn.nspname = 'public') THEN fn.nspname END AS schema,
           fc.relname, fa.attname
    FROM pg_constraint k
    JOIN pg_class fc ON fc.oid = k.confrelid
    JOIN pg_namespace fn ON fn.oid = fc.relnamespace
    JOIN pg_attribute fa ON fa.attrelid = fc.oid AND fa.attnum = k.confkey[array_position(k.conkey, a.attnum)]
    WHERE k.conrelid = c.oid AND k.contype = 'f' AND has_column_privilege(fc.oid, fa.attnum, 'SELECT')
    ORDER BY k.oid
    LIMIT 1
  ) target ON true
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f')
    AND NOT c.relispartition
    AND n.nspname !~ '^(pg_|information_schema$)'
    AND has_schema_privilege(n.oid, 'USAGE')
    AND has_column_privilege(c.oid, a.attnum, 'SELECT')
  ORDER BY n.nspname, c.relname, a.attnum`;
