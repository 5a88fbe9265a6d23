import { positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';

/** The longest delay that a timer takes. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export const PathSchema = v.pipe(v.string(), v.nonEmpty('Expected a path'));

export const TimeoutSchema = v.optional(v.pipe(positiveInteger(), v.maxValue(MAX_TIMER_MS)), 30_000);

export const FsyncSchema = v.optional(v.boolean(), true);

/** A table's name is written into SQL, so it is held to characters that need no escaping. */
export const TableSchema = v.pipe(
  v.string(),
  v.regex(/^[a-z_][a-z0-9_]{0,47}$/, 'Expected up to 48 lower-case letters, digits and underscores'),
);
