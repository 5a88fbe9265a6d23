import { importPeer } from '@lockgate/core-types/kit';
import type { Pool, PoolClient, QueryConfig } from 'pg';
import { timedOut } from '../lib/faults.js';
import { requireDriver } from '../lib/require-driver.js';
import {
  CREATE_FORMATS,
  checkFormat,
  type FormatRow,
  insertFormat,
  selectFormat,
  type TableFormat,
} from '../lib/table-format.js';
import type { PostgresOptions } from './options.js';

requireDriver('pg', 'pg', 'postgres');

export interface PostgresSettings extends PostgresOptions {
  table: string;
  timeoutMs: number;
}

export interface Result<Row> {
  rows: Row[];
  rowCount: number | null;
}

export type Query = <Row>(sql: string, values?: unknown[]) => Promise<Result<Row>>;

/** The first half of each advisory lock's key: "LOCK" in ASCII. */
const LOCK_CLASS = 0x4c4f434b;

/**
 * A connection that the server drops emits `error`, which ends the process if nobody listens. A query in
 * flight is rejected by itself, and the pool replaces the connection.
 */
const ignore = (): void => {};

async function ownPool({ connectionString, maxConnections, timeoutMs }: PostgresSettings): Promise<Pool> {
  const { default: pg } = await importPeer(() => import('pg'), 'pg', '@lockgate/crypto-store/postgres');
  return new pg.Pool({
    connectionString,
    max: maxConnections,
    connectionTimeoutMillis: timeoutMs,
    keepAlive: true,
    allowExitOnIdle: true,
  });
}

/** Queries on a pool. Nothing here asks for a second connection while it holds one, so a pool of one is enough. */
export class PostgresConnection {
  readonly #pool: Pool;
  readonly #ownsPool: boolean;
  readonly #timeoutMs: number;

  private constructor(pool: Pool, { pool: given, timeoutMs }: PostgresSettings) {
    this.#pool = pool;
    this.#ownsPool = given === undefined;
    this.#timeoutMs = timeoutMs;
    if (!pool.listeners('error').includes(ignore)) pool.on('error', ignore);
  }

  static async open(settings: PostgresSettings, format: TableFormat): Promise<PostgresConnection> {
    const pool = (settings.pool as Pool | undefined) ?? (await ownPool(settings));
    const connection = new PostgresConnection(pool, settings);
    try {
      await connection.#ensureTable(format);
      return connection;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  query<Row>(sql: string, values?: unknown[]): Promise<Result<Row>> {
    return this.#withClient((query) => query<Row>(sql, values));
  }

  /** A transaction that waits for every other with the same `lock`, an SQL expression for an integer. */
  exclusively<T>(lock: string, work: (query: Query) => Promise<T>): Promise<T> {
    return this.#withClient(async (query) => {
      // Read committed, to see what the last holder wrote. The timeouts free the lock of a client that froze.
      await query(`BEGIN ISOLATION LEVEL READ COMMITTED;
        SET LOCAL lock_timeout = ${this.#timeoutMs};
        SET LOCAL idle_in_transaction_session_timeout = ${this.#timeoutMs};
        SELECT pg_advisory_xact_lock(${LOCK_CLASS}, ${lock})`);
      const result = await work(query);
      await query('COMMIT');
      return result;
    });
  }

  async close(): Promise<void> {
    if (this.#ownsPool) await this.#pool.end();
  }

  /** Looks before it creates, so that a role without CREATE can use a table that is there. */
  #ensureTable(format: TableFormat): Promise<void> {
    return this.exclusively('0', async (query) => {
      const formats = await query(
        "SELECT FROM pg_catalog.pg_tables WHERE schemaname = current_schema() AND tablename = 'lockgate_formats'",
      );
      if (formats.rowCount === 0) await query(CREATE_FORMATS);
      const [found] = (await query<FormatRow>(selectFormat(format))).rows;
      if (found) checkFormat(found, format);
      else await query(`${format.create}; ${insertFormat(format)}`);
    });
  }

  async #withClient<T>(work: (query: Query) => Promise<T>): Promise<T> {
    const client = await this.#connect();
    client.on('error', ignore);
    try {
      const result = await work(async <Row>(text: string, values?: unknown[]) => {
        const config = { text, values, query_timeout: this.#timeoutMs } as QueryConfig;
        return (await client.query(config)) as Result<unknown> as Result<Row>;
      });
      client.release();
      client.off('error', ignore);
      return result;
    } catch (error) {
      // Closing the connection also rolls back whatever it had begun.
      client.release(true);
      throw error;
    }
  }

  /** A pool that the host made may have no timeout of its own. */
  #connect(): Promise<PoolClient> {
    return new Promise((resolve, reject) => {
      const connecting = this.#pool.connect();
      const timer = setTimeout(() => {
        reject(timedOut('a connection to PostgreSQL', this.#timeoutMs));
        connecting.then((client) => client.release(), ignore);
      }, this.#timeoutMs);
      connecting.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
