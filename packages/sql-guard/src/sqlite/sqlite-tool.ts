import { resolve } from 'node:path';
import { LockgateError, type ToolContext } from '@lockgate/core-types';
import { parseOptions, positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { DatabaseTool } from '../database-tool.js';
import { bindForSqlite } from '../params/bind.js';
import type { QueryParams } from '../params/values.js';
import { LIMIT_ENTRIES, type QueryLimits } from '../results/limits.js';
import type { QueryResult } from '../results/row-collector.js';
import { RunningQueries } from '../results/running-queries.js';
import { SCHEMA_LIMITS, type SchemaDescription } from '../results/schema.js';
import { type DatabaseToolOptions, TOOL_ENTRIES } from '../tool-options.js';
import { ProcessPool } from './process-pool.js';
import type { Job } from './protocol.js';
import { readSqliteSchema } from './read-schema.js';

export interface SqliteToolOptions extends Omit<DatabaseToolOptions, 'dialect'>, QueryLimits {
  /** The database file. It must exist, unless `readOnly` is false and `allowDdl` is true. */
  path: string;
  /** A query that takes more memory is stopped and throws `limit.size`. Default: 256. */
  maxMemoryMb?: number | undefined;
  /** How many queries may run side by side, each in a process. Default: 4, or 1 when `readOnly` is false. */
  maxProcesses?: number | undefined;
}

const IN_MEMORY = ':memory:';

const OptionsSchema = v.strictObject({
  ...TOOL_ENTRIES,
  ...LIMIT_ENTRIES,
  path: v.pipe(v.string(), v.nonEmpty()),
  maxMemoryMb: v.optional(v.pipe(positiveInteger(), v.minValue(32)), 256),
  maxProcesses: v.optional(positiveInteger()),
});

/**
 * A SQLite file as a tool. Queries run in a child process, since nothing else can stop one that never ends.
 *
 * @example
 * const db = new SqliteTool({ path: 'shop.db', allowTables: ['orders'] });
 * const { rows } = await db.execute({ query: 'SELECT total FROM orders WHERE id = ?', params: [7] });
 */
export class SqliteTool extends DatabaseTool {
  readonly #job: Omit<Job, 'sql' | 'bindings'>;
  readonly #queries: RunningQueries;
  readonly #processes: ProcessPool;

  constructor(options: SqliteToolOptions) {
    const parsed = parseOptions(OptionsSchema, options, 'SqliteTool');
    const { path, maxRows, maxBytes, timeoutMs, maxMemoryMb, maxProcesses, ...toolOptions } = parsed;
    const { readOnly, allowDdl } = toolOptions;
    if (path === IN_MEMORY && !readOnly) {
      throw new LockgateError(
        'config.invalid',
        'SqliteTool: "path" must be a file, or each write would be lost at once.',
      );
    }
    super({ ...toolOptions, dialect: 'sqlite' });
    this.#job = {
      path: path === IN_MEMORY ? path : resolve(path),
      readOnly,
      mayCreate: allowDdl && !readOnly,
      // A wait for a lock ends as any other timeout does.
      busyTimeoutMs: timeoutMs + 1000,
      maxRows,
      maxBytes,
    };
    this.#queries = new RunningQueries(timeoutMs);
    this.#processes = new ProcessPool(maxProcesses ?? (readOnly ? 4 : 1), maxMemoryMb);
  }

  /** Stops the running queries and ends the child processes. */
  override async close(): Promise<void> {
    await this.#queries.close();
    await this.#processes.close();
  }

  protected async runQuery(
    sql: string,
    params?: QueryParams,
    context: ToolContext = {},
  ): Promise<QueryResult> {
    return this.#run({ ...this.#job, sql, bindings: bindForSqlite(sql, params) }, context);
  }

  protected override async readSchema(context: ToolContext): Promise<SchemaDescription> {
    return readSqliteSchema((sql, bindings) =>
      this.#run({ ...this.#job, ...SCHEMA_LIMITS, sql, bindings }, context),
    );
  }

  #run(job: Job, { signal }: ToolContext): Promise<QueryResult> {
    return this.#queries.run(signal, (stop) => this.#processes.run(job, stop));
  }
}
