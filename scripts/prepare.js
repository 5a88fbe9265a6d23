// npm runs this when it installs the repository from Git. pnpm runs it on every install of the workspace, which
// needs nothing from it. It is JavaScript so that it can tell the two apart before it needs any dependency.
import { basename } from 'node:path';

const underPnpm = basename(process.env.npm_execpath ?? '').startsWith('pnpm');

if (!underPnpm) {
  const { tsImport } = await import('tsx/esm/api');
  const { buildRootPackage } = await tsImport('./install/root-package.ts', import.meta.url);
  buildRootPackage();
}
