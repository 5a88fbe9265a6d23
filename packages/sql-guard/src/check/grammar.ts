import type { MaybePromise } from '@lockgate/core-types';
import type { QueryParams } from '../params/values.js';
import type { Dialect } from '../policy/options.js';
import type { Rules } from './rules.js';

/**
 * - `user`: an ordinary table.
 * - `catalog`: describes the database.
 * - `samples`: part of the catalog, but shows values from other tables.
 * - `sealed`: holds credentials, raw pages or files.
 */
export type TableKind = 'user' | 'catalog' | 'samples' | 'sealed';

/**
 * - `harmless`: computes from its arguments, the clock or chance.
 * - `catalog`: reads the catalog or the server's state.
 * - `write`: changes data in a way that an INSERT may need.
 */
export type FunctionKind = 'harmless' | 'catalog' | 'write';

/** What the checker knows about one engine. */
export interface Grammar {
  readonly dialect: Dialect;
  /** Parses the query and reports every part of it to `rules`, which throw on what they refuse. */
  inspect(sql: string, rules: Rules, params?: QueryParams): MaybePromise<void>;
  tableKind(schema: string | undefined, name: string): TableKind;
  /** The table whose rows this one may hold, where the engine keeps such copies. */
  tableBehind?(name: string): string | undefined;
  /** Undefined for a function that is on no list. */
  functionKind(schema: string | undefined, name: string): FunctionKind | undefined;
}

/** Loads a parser when it is first needed: one of them is 1.7 MB of WebAssembly. */
export async function loadGrammar(dialect: Dialect): Promise<Grammar> {
  return dialect === 'postgres'
    ? (await import('../grammar/postgres/index.js')).postgres
    : (await import('../grammar/sqlite/index.js')).sqlite;
}
