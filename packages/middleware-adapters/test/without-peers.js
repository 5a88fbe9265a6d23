// With `node --import`, it makes the optional peers impossible to import, as if they were not installed.
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

const { peerDependencies } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

export function resolve(specifier, context, next) {
  const isPeer = Object.keys(peerDependencies).some((name) => `${specifier}/`.startsWith(`${name}/`));
  return next(isPeer ? 'not-installed' : specifier, context);
}

if (isMainThread) register(import.meta.url);
