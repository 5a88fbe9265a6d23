import { LockgateError } from '@lockgate/core-types';
import { implementing, positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';

/** A `pg.Pool`, described so that using this package's types does not need `@types/pg`. */
export interface PostgresPool {
  connect(): Promise<unknown>;
  on(event: 'error', listener: (error: Error) => void): unknown;
  readonly totalCount: number;
}

export interface PostgresOptions {
  connectionString?: string | undefined;
  /** Your own pool, in place of `connectionString`. `close` leaves it open. */
  pool?: PostgresPool | undefined;
  /** The size of the pool that is made for `connectionString`. Default 10. */
  maxConnections?: number | undefined;
  /** Default `lockgate_store` or `lockgate_audit`, in the first schema of the search path. */
  table?: string | undefined;
}

export const postgresEntries = {
  connectionString: v.optional(v.pipe(v.string(), v.nonEmpty('Expected a connection string'))),
  pool: v.optional(
    v.pipe(
      implementing<PostgresPool>('a pg.Pool', 'connect', 'on'),
      v.check((pool) => 'totalCount' in pool, 'Expected a pg.Pool, not a single client'),
    ),
  ),
  maxConnections: v.optional(positiveInteger(), 10),
};

/** With neither, the driver would connect to whatever its environment names. */
export function assertOneSource({ connectionString, pool }: PostgresOptions, owner: string): void {
  if ((connectionString === undefined) !== (pool === undefined)) return;
  throw new LockgateError('config.invalid', `${owner}: give either "connectionString" or "pool".`);
}
