import { printTable } from '../eval/contract.js';
import { runLoad } from '../load/run-load.js';
import type { Benchmark } from './race.js';

export const benchmark: Benchmark = async () => {
  const { completed, interrupted, faults, whileDown, heapMb } = await runLoad(10_000, 200);
  console.log(
    `  ${completed} conversations, 200 at a time; ${interrupted} met the restart and were begun again`,
  );
  for (const fault of faults.slice(0, 10)) console.log(`  ${fault}`);
  printTable([
    ['heap, MB', 'process 1', 'process 2'],
    ...heapMb.map((heaps, fifth) => [`after ${(fifth + 1) * 2000}`, ...heaps.map((heap) => heap.toFixed(1))]),
  ]);
  const total = (fifth: number): number => (heapMb[fifth] ?? []).reduce((sum, heap) => sum + heap, 0);
  return [
    { name: 'labels or variables that crossed over or were lost', value: faults.length, atMost: 0 },
    {
      name: `calls that ran, of ${whileDown.made} made while the database was down`,
      value: whileDown.ran,
      atMost: 0,
    },
    { name: 'heap after 10,000, to that after 6,000', value: total(4) / total(2), atMost: 1.1 },
  ];
};
