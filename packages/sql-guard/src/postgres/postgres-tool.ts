import { LockgateError, type ToolContext } from '@lockgate/core-types';
import { importPeer, isRecord, parseOptions, warn } from '@lockgate/core-types/kit';
import type { Pool } from 'pg';
import * as v from 'valibot';
import { DatabaseTool } from '../database-tool.js';
import { bindForPostgres } from '../params/bind.js';
import type { QueryParams } from '../params/values.js';
import { LIMIT_ENTRIES, type QueryLimits, type SizeLimits } from '../results/limits.js';
import type { QueryResult } from '../results/row-collector.js';
import { RunningQueries } from '../results/running-queries.js';
import { SCHEMA_LIMITS, type SchemaDescription, tablesFromRows } from '../results/schema.js';
import { type DatabaseToolOptions, TOOL_ENTRIES } from '../tool-options.js';
import type { Statement } from './limited-query.js';
import { SCHEMA_QUERY } from './schema-query.js';
import { runInTransaction, type TransactionSettings } from './transaction.js';
import { toWireValue } from './values.js';

/** A `pg.Pool`, described here so that these types need no `@types/pg`. */
export interface PostgresPool {
  readonly totalCount: number;
  connect(): Promise<unknown>;
}

export interface PostgresToolOptions extends Omit<DatabaseToolOptions, 'dialect'>, QueryLimits {
  /** The tool opens a pool of its own, and `close()` ends it. */
  connectionString?: string | undefined;
  /** Your pool, in place of `connectionString`. `close()` leaves it open. */
  pool?: PostgresPool | undefined;
}

const isPool = (value: unknown): boolean =>
  isRecord(value) && typeof value.connect === 'function' && 'totalCount' in value;

const OptionsSchema = v.strictObject({
  ...TOOL_ENTRIES,
  ...LIMIT_ENTRIES,
  connectionString: v.optional(v.pipe(v.string(), v.nonEmpty())),
  pool: v.optional(v.custom<Pool>(isPool, 'Expected a pg.Pool')),
});

async function openPool(connectionString: string | undefined, timeoutMs: number): Promise<Pool> {
  const { default: pg } = await importPeer(() => import('pg'), 'pg', 'PostgresTool');
  const pool = new pg.Pool({
    connectionString,
    allowExitOnIdle: true,
    connectionTimeoutMillis: timeoutMs + 1000,
  });
  // The pool drops an idle connection that breaks. Unheard, its report would end the process.
  return pool.on('error', () => {});
}

/**
 * A PostgreSQL database as a tool. Each query runs in a transaction of its own, which is read-only and rolled back
 * unless `readOnly` is false.
 *
 * @example
 * const db = new PostgresTool({ connectionString: process.env.DATABASE_URL, denyTables: ['api_keys'] });
 * const { rows } = await db.execute({ query: 'SELECT name FROM users WHERE id = :id', params: { id: 7 } });
 */
export class PostgresTool extends DatabaseTool {
  readonly #limits: SizeLimits;
  readonly #settings: TransactionSettings;
  readonly #queries: RunningQueries;
  readonly #connectionString: string | undefined;
  readonly #givenPool: Pool | undefined;
  #ownPool: Promise<Pool> | undefined;
  #warnedOfSuperuser = false;

  constructor(options: PostgresToolOptions) {
    const parsed = parseOptions(OptionsSchema, options, 'PostgresTool');
    const { connectionString, pool, maxRows, maxBytes, timeoutMs, ...toolOptions } = parsed;
    if ((connectionString === undefined) === (pool === undefined)) {
      throw new LockgateError('config.invalid', 'PostgresTool: give either "connectionString" or "pool".');
    }
    super({ ...toolOptions, dialect: 'postgres' });
    this.#limits = { maxRows, maxBytes };
    this.#queries = new RunningQueries(timeoutMs);
    this.#connectionString = connectionString;
    this.#givenPool = pool;
    const { allowTables, denyTables = [] } = toolOptions;
    this.#settings = {
      timeoutMs,
      pinsSearchPath: allowTables !== undefined || denyTables.some((entry) => entry.endsWith('.*')),
      onSuperuser: () => this.#warnOfSuperuser(),
    };
  }

  /** Stops the running queries, and ends the pool if the tool opened it. */
  override async close(): Promise<void> {
    await this.#queries.close();
    const opening = this.#ownPool;
    this.#ownPool = undefined;
    await (await opening?.catch(() => undefined))?.end();
  }

  protected async runQuery(
    query: string,
    params?: QueryParams,
    context: ToolContext = {},
  ): Promise<QueryResult> {
    const { text, values } = bindForPostgres(query, params);
    return this.#run(
      { text, values: values.map(toWireValue), readOnly: this.readOnly, ...this.#limits },
      context,
    );
  }

  protected override async readSchema(context: ToolContext): Promise<SchemaDescription> {
    const { rows, truncated } = await this.#run(
      { text: SCHEMA_QUERY, values: [], readOnly: true, ...SCHEMA_LIMITS },
      context,
    );
    return { tables: tablesFromRows(rows), truncated };
  }

  #run(statement: Statement, { signal }: ToolContext): Promise<QueryResult> {
    return this.#queries.run(signal, async (stop) =>
      runInTransaction(await this.#pool(), statement, this.#settings, stop),
    );
  }

  async #pool(): Promise<Pool> {
    if (this.#givenPool) return this.#givenPool;
    this.#ownPool ??= openPool(this.#connectionString, this.#settings.timeoutMs);
    return this.#ownPool;
  }

  #warnOfSuperuser(): void {
    if (this.#warnedOfSuperuser) return;
    this.#warnedOfSuperuser = true;
    warn(
      `The tool "${this.name}" connects to PostgreSQL as a superuser, whom a read-only transaction does not keep ` +
        "from the server's files. Use a role that has only the grants it needs.",
    );
  }
}
