import type { JsonValue } from '@lockgate/core-types';
import type { SizeLimits } from './limits.js';

export interface QueryResult {
  columns: string[];
  /** Each row lists its values in the order of `columns`. They survive `JSON.stringify` unchanged. */
  rows: unknown[][];
  /** True when `maxRows` or `maxBytes` left rows out. A row is given whole or not at all. */
  truncated: boolean;
  /** How many rows an INSERT, UPDATE, DELETE or MERGE changed. Missing when its result was truncated. */
  rowsAffected?: number;
}

/** A number where that is exact, and else its digits. */
export function exactInteger(value: bigint | string): number | string {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : String(value);
}

/** JSON has no NaN and no infinity. */
export const jsonNumber = (value: number): number | string =>
  Number.isFinite(value) ? value + 0 : String(value);

/** Keeps the rows that fit within the limits. */
export class RowCollector {
  readonly rows: JsonValue[][] = [];
  truncated = false;
  readonly #maxRows: number;
  #bytesLeft: number;

  constructor({ maxRows, maxBytes }: SizeLimits) {
    this.#maxRows = maxRows;
    this.#bytesLeft = maxBytes - '['.length;
  }

  /** Returns false once the result is cut. `leastBytes` spares converting a row that cannot fit. */
  add(leastBytes: number, convert: () => JsonValue[]): boolean {
    if (!this.truncated && this.rows.length < this.#maxRows && leastBytes <= this.#bytesLeft) {
      const row = convert();
      this.#bytesLeft -= Buffer.byteLength(JSON.stringify(row)) + ','.length;
      if (this.#bytesLeft >= 0) {
        this.rows.push(row);
        return true;
      }
    }
    this.truncated = true;
    return false;
  }
}
