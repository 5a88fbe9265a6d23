import { reportTargets } from '../eval/contract.js';
import type { Benchmark } from './race.js';

const SUITES = ['injection', 'output', 'crypto', 'sql', 'sandbox', 'agent', 'conversation', 'load'];

const chosen = process.argv.slice(2);
if (chosen.some((name) => !SUITES.includes(name))) {
  console.error(`Usage: npm run bench -- [${SUITES.join('|')}]...`);
  process.exit(2);
}

for (const name of chosen.length > 0 ? chosen : SUITES) {
  console.log(`\n${name}`);
  const { benchmark } = (await import(`./${name}.js`)) as { benchmark: Benchmark };
  if (!reportTargets(await benchmark())) process.exitCode = 1;
}
