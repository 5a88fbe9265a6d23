import { importPeer, isRecord } from '@lockgate/core-types/kit';
import type { Database, Statement } from 'better-sqlite3';
import { ensurePrivateFile } from '../lib/private-files.js';
import { requireDriver } from '../lib/require-driver.js';
import { AGAIN, retry } from '../lib/retry.js';
import {
  CREATE_FORMATS,
  type FormatRow,
  missingSql,
  selectFormat,
  type TableFormat,
} from '../lib/table-format.js';
import { IN_MEMORY } from './options.js';

const INSTALL = 'better-sqlite3@12';

requireDriver('better-sqlite3', INSTALL, 'sqlite');

export interface SqliteSettings {
  path: string;
  table: string;
  fsync: boolean;
  timeoutMs: number;
}

/** One connection to a file that other processes may be writing. */
export class SqliteConnection {
  readonly #db: Database;
  readonly #timeoutMs: number;
  readonly #statements = new Map<string, Statement>();

  private constructor(db: Database, timeoutMs: number) {
    this.#db = db;
    this.#timeoutMs = timeoutMs;
  }

  static async open(
    { path, fsync, timeoutMs }: SqliteSettings,
    format: TableFormat,
  ): Promise<SqliteConnection> {
    const driver = await importPeer(() => import('better-sqlite3'), INSTALL, '@lockgate/crypto-store/sqlite');
    // SQLite gives its journal files the database's mode.
    if (path !== IN_MEMORY) ensurePrivateFile(path);
    // The driver's own wait for a lock would stop the event loop, so `whenFree` does the waiting.
    const db = new driver.default(path, { timeout: 0 });
    const connection = new SqliteConnection(db, timeoutMs);
    try {
      await connection.whenFree(() => {
        db.pragma('journal_mode = WAL');
        db.pragma(`synchronous = ${fsync ? 'FULL' : 'NORMAL'}`);
        db.pragma('secure_delete = ON');
      });
      await connection.transaction(() => {
        db.exec(CREATE_FORMATS);
        const found = db.prepare<[], FormatRow>(selectFormat(format)).get();
        const exists = db.prepare('SELECT 1 FROM sqlite_schema WHERE name = ?').get(format.table);
        const sql = missingSql(format, found, exists !== undefined);
        if (sql) db.exec(sql);
      });
      return connection;
    } catch (error) {
      db.close();
      throw error;
    }
  }

  statement(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.#db.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  rows<Row>(sql: string, values: unknown[] = []): Promise<Row[]> {
    return this.whenFree(() => this.statement(sql).all(values) as Row[]);
  }

  /** Returns the number of rows changed. */
  run(sql: string, values: unknown[]): Promise<number> {
    return this.whenFree(() => this.statement(sql).run(values).changes);
  }

  transaction<T>(work: () => T): Promise<T> {
    return this.whenFree(() => this.atomically(work));
  }

  atomically<T>(work: () => T): T {
    return this.#db.transaction(work).immediate();
  }

  whenFree<T>(work: () => T): Promise<T> {
    return retry(() => this.ifFree(work), this.#timeoutMs, `the lock on ${this.#db.name}`);
  }

  ifFree<T>(work: () => T): T | typeof AGAIN {
    try {
      return work();
    } catch (error) {
      if (isRecord(error) && String(error.code).startsWith('SQLITE_BUSY')) return AGAIN;
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#db.close();
  }
}
