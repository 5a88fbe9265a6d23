import { type CheckQueryOptions, checkQuery, type Dialect, type QueryPolicy } from '../src/index.js';

export const DIALECTS: Dialect[] = ['postgres', 'sqlite'];

/** The refusal's code, or `allowed`. */
export async function outcome(sql: string, dialect: Dialect, policy: QueryPolicy = {}): Promise<string> {
  const options: CheckQueryOptions = { dialect, ...policy };
  return (await checkQuery(sql, options)).code ?? 'allowed';
}

/** A table of queries, one to a line. */
export const lines = (table: string): string[] =>
  table
    .trim()
    .split('\n')
    .map((line) => line.trim());
