import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** One figure that the project stands by. */
export interface Target {
  name: string;
  value: number;
  atLeast?: number;
  atMost?: number;
}

/** Prints its tables, and returns the figures that decide whether the run passes. */
export type Evaluation = (dataFolder: string) => Promise<Target[]>;

export function readRows<Row>(dataFolder: string, file: string): Row[] {
  return readFileSync(join(dataFolder, file), 'utf8')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line) => JSON.parse(line) as Row);
}

/** Prints rows as aligned columns: the first to the left, the others to the right. */
export function printTable(rows: ReadonlyArray<ReadonlyArray<string | number>>): void {
  const width = (column: number): number => Math.max(...rows.map((row) => String(row[column] ?? '').length));
  for (const row of rows) {
    const cells = row.map((cell, i) =>
      i === 0 ? String(cell).padEnd(width(i)) : String(cell).padStart(width(i)),
    );
    console.log(`  ${cells.join('  ')}`);
  }
}

/** Prints each target with its verdict, and returns whether all were met. */
export function reportTargets(targets: readonly Target[]): boolean {
  let allMet = true;
  for (const { name, value, atLeast = -Infinity, atMost = Infinity } of targets) {
    const met = value >= atLeast && value <= atMost;
    const bound = Number.isFinite(atLeast) ? `at least ${atLeast}` : `at most ${atMost}`;
    console.log(`  ${met ? 'met   ' : 'MISSED'} ${name}: ${Number(value.toFixed(2))} (${bound})`);
    allMet &&= met;
  }
  return allMet;
}
