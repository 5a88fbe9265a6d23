import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Package } from '../workspace.js';

function releasedRange(name: string, range: string, all: Package[]): string {
  if (!range.startsWith('workspace:')) return range;
  const sibling = all.find(({ manifest }) => manifest.name === name);
  if (!sibling || range !== 'workspace:^')
    throw new Error(
      `"${name}": "${range}" cannot be released. Depend on a package of packages/, as "workspace:^".`,
    );
  return `^${sibling.manifest.version}`;
}

/** Copies all that a package ships except `dist`, with a manifest that needs no workspace. */
export function copyPackage({ folder, manifest }: Package, all: Package[], target: string): void {
  mkdirSync(target, { recursive: true });
  const customary = ['README.md', 'CHANGELOG.md', 'LICENSE'].filter((name) => existsSync(join(folder, name)));
  for (const name of [...manifest.files, ...customary])
    if (name !== 'dist') cpSync(join(folder, name), join(target, name), { recursive: true });

  const dependencies = Object.fromEntries(
    Object.entries(manifest.dependencies ?? {}).map(([name, range]) => [
      name,
      releasedRange(name, range, all),
    ]),
  );
  const released = { ...manifest, dependencies, devDependencies: undefined, scripts: undefined };
  writeFileSync(join(target, 'package.json'), `${JSON.stringify(released, null, 2)}\n`);
}
