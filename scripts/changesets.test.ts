import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { attempt, run } from './run.js';
import { ROOT, readPackages } from './workspace.js';

const VERSION = [join(ROOT, 'node_modules/@changesets/cli/bin.js'), 'version'];
const packages = readPackages();

/** The workspace's manifests in a scratch folder, with `changesets` from the real one. */
function scratchWorkspace(changesets: string) {
  const cwd = mkdtempSync(join(tmpdir(), 'lockgate-version-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const members = [
    '.',
    'examples',
    'measure',
    'test-kit',
    ...packages.map(({ folder }) => relative(ROOT, folder)),
  ];
  for (const file of [
    'pnpm-workspace.yaml',
    changesets,
    ...members.map((each) => join(each, 'package.json')),
  ])
    cpSync(join(ROOT, file), join(cwd, file), { recursive: true });
  run('git', ['init'], { cwd });
  return cwd;
}

test('a changeset moves its own package and no other', () => {
  const cwd = scratchWorkspace('.changeset/config.json');
  writeFileSync(join(cwd, '.changeset/one.md'), "---\n'@lockgate/guards': patch\n---\n\nA fix.\n");
  run('node', VERSION, { cwd });
  const moved = readPackages(join(cwd, 'packages')).filter(
    ({ manifest }, index) => manifest.version !== packages[index]!.manifest.version,
  );
  expect(moved.map(({ id }) => id)).toEqual(['guards']);
});

test('the waiting changesets can be applied', () => {
  const { status, output } = attempt('node', VERSION, { cwd: scratchWorkspace('.changeset') });
  expect(status, output).toBe(0);
});
