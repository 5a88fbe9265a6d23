/**
 * One row for each column. A view over a missing table, or a virtual table whose module is not loaded, has an
 * `ncol` of 0; asking for its columns would fail the whole query.
 */
export const SCHEMA_QUERY = `
  WITH t AS MATERIALIZED (
    SELECT name, type FROM pragma_table_list
    WHERE schema = 'main' AND type <> 'shadow' AND ncol > 0 AND substr(name, 1, 7) <> 'sqlite_'
  )
  SELECT NULL, t.name, iif(t.type = 'view', 'view', 'table'), c.name, c.type, NOT (c."notnull" OR c.pk), c.pk > 0,
         NULL, k."table", k."to"
  FROM t
  JOIN pragma_table_xinfo(t.name) c ON c.hidden <> 1
  LEFT JOIN pragma_foreign_key_list(t.name) k ON k."from" = c.name
  ORDER BY t.name, c.cid`;
