// npm runs this when it installs the repository from Git, and pnpm on every install of the workspace. It is
// JavaScript so that it can tell the two apart before it needs any dependency.
import { existsSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

if (basename(process.env.npm_execpath ?? '').startsWith('pnpm')) {
  // With no lockfile, a later `npm install` takes each of pnpm's links for a project of ours, and sets out to
  // install the development dependencies of them all. An empty one, which Git ignores, makes it start afresh.
  const lockfile = new URL('../package-lock.json', import.meta.url);
  if (!existsSync(lockfile)) writeFileSync(lockfile, '{ "lockfileVersion": 3, "packages": { "": {} } }\n');
} else {
  const { tsImport } = await import('tsx/esm/api');
  const { buildRootPackage } = await tsImport('./install/root-package.ts', import.meta.url);
  buildRootPackage();
}
