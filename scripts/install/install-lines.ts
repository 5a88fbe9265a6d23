import { type Package, withDependencies } from '../workspace.js';
import { PEERS } from './peers.js';

/** The package's tarball, relative to the repository. */
export function tarballOf({ id, manifest }: Package): string {
  return `./tarballs/lockgate-${id}-${manifest.version}.tgz`;
}

/** The scope is not published, so a package is installed together with the siblings that it needs. */
export function tarballsFor(each: Package, all: Package[]): string[] {
  return withDependencies([each], all).map(tarballOf);
}

function peerArgument({ id, manifest }: Package, name: string): string {
  const range = manifest.peerDependencies?.[name];
  if (!range) throw new Error(`scripts/install/peers.ts lists ${name}, which is no peer of ${id}.`);
  // The newest release of a peer may be outside the range. Every shell takes double quotes.
  return `"${name}@${range}"`;
}

/** The commands that install a package, and then its optional peers. */
export function installLines(each: Package, all: Package[]): string[] {
  return [
    `# ${each.manifest.name}`,
    `npm install ${tarballsFor(each, all).join(' ')}`,
    ...Object.entries(PEERS[each.id] ?? {}).map(
      ([use, names]) =>
        `npm install ${names.map((name) => peerArgument(each, name)).join(' ')}  # for ${use}`,
    ),
  ];
}
