import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFaults } from './import-rules.js';
import { readPackages } from './workspace.js';

const faults = readPackages().flatMap(({ id, folder, manifest }) =>
  readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' })
    .map((file) => `src/${file.replaceAll('\\', '/')}`)
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.test.ts'))
    .flatMap((file) => importFaults(id, manifest, file, readFileSync(join(folder, file), 'utf8'))),
);

console.log(faults.join('\n') || 'Every import points downwards.');
process.exitCode = faults.length > 0 ? 1 : 0;
