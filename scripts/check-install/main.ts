import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPostgres } from '../../test-kit/src/postgres.js';
import { readPackages } from '../workspace.js';
import { checkGitInstall } from './from-git.js';
import { checkTarball } from './from-tarballs.js';
import { Project } from './project.js';

const packages = readPackages();
const known = [...packages.map(({ id }) => id), 'git'];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown !== undefined)
  throw new Error(`There is no check "${unknown}". Name some of: ${known.join(', ')}.`);

const postgres = await startPostgres();
const outside = realpathSync(mkdtempSync(join(tmpdir(), 'lockgate-install-')));
try {
  for (const name of new Set(wanted)) {
    const project = new Project(join(outside, name));
    const source = packages.find(({ id }) => id === name);
    if (source) await checkTarball(source, packages, project, postgres.url);
    else await checkGitInstall(packages, join(outside, 'repository'), project, postgres.url);
  }
} finally {
  await postgres.stop();
  rmSync(outside, { recursive: true, force: true });
}
