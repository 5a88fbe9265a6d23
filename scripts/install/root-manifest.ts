import type { Manifest, Package } from '../workspace.js';

function fieldFaults(
  root: Manifest,
  packages: Package[],
  field: 'dependencies' | 'peerDependencies',
): string[] {
  const have = root[field] ?? {};
  const wanted = packages.flatMap(({ id, manifest }) =>
    Object.entries(manifest[field] ?? {})
      .filter(([name]) => !name.startsWith('@lockgate/'))
      .map(([name, range]) => ({ id, name, range })),
  );
  return [
    ...wanted
      .filter(({ name, range }) => have[name] !== range)
      .map(({ id, name, range }) => `"${field}" needs "${name}": "${range}", as ${id} has it.`),
    ...Object.keys(have)
      .filter((name) => !wanted.some((each) => each.name === name))
      .map((name) => `"${field}" lists "${name}", which no package does.`),
  ];
}

/** An install from Git reads only the root's manifest. These are its differences from the packages' own. */
export function rootManifestFaults(root: Manifest, packages: Package[]): string[] {
  return [
    ...fieldFaults(root, packages, 'dependencies'),
    ...fieldFaults(root, packages, 'peerDependencies'),
    ...Object.keys(root.peerDependencies ?? {})
      .filter((name) => !root.peerDependenciesMeta?.[name]?.optional)
      .map((name) => `"peerDependenciesMeta" must mark "${name}" as optional.`),
  ];
}
