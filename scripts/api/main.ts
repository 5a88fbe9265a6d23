import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, readPackages } from '../workspace.js';
import { differences } from './differences.js';
import { readApi } from './read-api.js';

const { values } = parseArgs({ options: { update: { type: 'boolean' } } });
const folder = join(ROOT, 'api');
const { files, faults } = await readApi(readPackages());

if (values.update) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

const recorded = readdirSync(folder).map((name) => [
  name,
  readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n'),
]);
const patches = differences(Object.fromEntries(recorded), files);
if (patches.length > 0)
  faults.unshift(
    ...patches,
    'The public API has changed. If that is meant, run "npm run update:api" and add a changeset.',
  );

console.log(
  faults.join('\n') ||
    `api/ matches the ${Object.keys(files).length} entry points, and no public type has "any".`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
