export interface ColumnDescription {
  name: string;
  type: string;
  nullable: boolean;
  primaryKey: boolean;
  /** Where the column's foreign key points, unless that table is closed. */
  references?: { schema?: string; table: string; column?: string };
}

export interface TableDescription {
  /** Left out for the default schema. */
  schema?: string;
  name: string;
  kind: 'table' | 'view';
  columns: ColumnDescription[];
}

export interface SchemaDescription {
  tables: TableDescription[];
  /** True when the database has too many columns to list. */
  truncated: boolean;
}

/** The limits for reading a schema. A tool's own are meant for the model's queries, and may be tiny. */
export const SCHEMA_LIMITS = { maxRows: 100_000, maxBytes: 16 * 1024 * 1024 };

/** What both engines' catalog queries return for a column, in the order of the tables. */
type ColumnRow = [
  schema: string | null,
  table: string,
  kind: 'table' | 'view',
  column: string,
  type: string,
  nullable: boolean | number,
  primaryKey: boolean | number,
  foreignSchema: string | null,
  foreignTable: string | null,
  foreignColumn: string | null,
];

export function tablesFromRows(rows: readonly unknown[][]): TableDescription[] {
  const tables: TableDescription[] = [];
  for (const row of rows as ColumnRow[]) {
    const [
      schema,
      name,
      kind,
      columnName,
      type,
      nullable,
      primaryKey,
      foreignSchema,
      foreignTable,
      foreignColumn,
    ] = row;
    let table = tables.at(-1);
    if (table?.name !== name || (table.schema ?? null) !== schema) {
      table = { ...(schema !== null && { schema }), name, kind, columns: [] };
      tables.push(table);
    }
    // A column that is part of several foreign keys has a row for each.
    if (table.columns.at(-1)?.name === columnName) continue;
    const references = foreignTable !== null && {
      ...(foreignSchema !== null && { schema: foreignSchema }),
      table: foreignTable,
      ...(foreignColumn !== null && { column: foreignColumn }),
    };
    table.columns.push({
      name: columnName,
      type,
      nullable: Boolean(nullable),
      primaryKey: Boolean(primaryKey),
      ...(references && { references }),
    });
  }
  return tables;
}

/** Leaves out the tables that a query could not name, and the keys that point at them. */
export function visibleTables(
  tables: readonly TableDescription[],
  allows: (schema: string | undefined, name: string) => boolean,
): TableDescription[] {
  const visibleColumn = ({ references, ...column }: ColumnDescription): ColumnDescription =>
    references && allows(references.schema, references.table) ? { ...column, references } : column;
  return tables
    .filter(({ schema, name }) => allows(schema, name))
    .map((table) => ({ ...table, columns: table.columns.map(visibleColumn) }));
}
