import { type ListOptions, LockgateError, type StoreWrite } from '@lockgate/core-types';
import { isRecord, NestingGuard } from '@lockgate/core-types/kit';

const invalid = (message: string): LockgateError => new LockgateError('input.invalid', message);

export function assertNames(...names: unknown[]): void {
  if (names.some((name) => typeof name !== 'string')) throw invalid('A namespace or key must be a string.');
}

export function assertListOptions({ prefix = '', after = '', limit = 0 }: ListOptions): void {
  assertNames(prefix, after);
  if (!Number.isSafeInteger(limit) || limit < 0) throw invalid('limit must be a whole number, 0 or more.');
}

/** Refuses what JSON would change in silence, such as NaN, a Date or a Map. */
function assertJson(value: unknown, guard: NestingGuard): void {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return;
  const isPlain = isRecord(value) && Object.prototype.toString.call(value) === '[object Object]';
  if (!isPlain && !Array.isArray(value)) throw invalid('metadata must hold only JSON values.');
  guard.enter(value);
  const items = Array.isArray(value) ? value : Object.values(value).filter((item) => item !== undefined);
  for (const item of items) assertJson(item, guard);
  guard.leave();
}

export function assertWrite(value: StoreWrite): void {
  if (!isRecord(value) || typeof value.content !== 'string') {
    throw invalid('A value must be an object whose content is a string.');
  }
  if (value.metadata === undefined) return;
  if (!isRecord(value.metadata)) throw invalid('metadata must be an object.');
  assertJson(value.metadata, new NestingGuard());
}
