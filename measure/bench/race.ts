import type { Target } from '../eval/contract.js';

/** Measures, and returns ratios. */
export type Benchmark = () => Promise<Target[]>;

async function timePerCall(work: () => unknown, forMs: number): Promise<number> {
  const start = performance.now();
  let calls = 0;
  do {
    const result = work();
    if (result instanceof Promise) await result;
    calls++;
  } while (performance.now() - start < forMs);
  return (performance.now() - start) / calls;
}

/**
 * Runs the contenders in turns, so that a busy machine slows them alike, and returns the median milliseconds
 * that a call of each took. The first round only warms up.
 */
export async function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  { rounds = 15, roundMs = 60 }: { rounds?: number; roundMs?: number } = {},
): Promise<Record<Name, number>> {
  const lanes = Object.entries<() => unknown>(contenders).map(([name, work]) => ({
    name,
    work,
    times: [] as number[],
  }));
  for (let round = 0; round <= rounds; round++) {
    for (const lane of lanes) {
      const time = await timePerCall(lane.work, round === 0 ? roundMs * 5 : roundMs);
      if (round > 0) lane.times.push(time);
    }
  }
  const median = (times: number[]): number | undefined => times.sort((a, b) => a - b)[times.length >> 1];
  return Object.fromEntries(lanes.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}
