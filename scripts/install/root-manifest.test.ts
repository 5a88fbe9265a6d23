import { expect, test } from 'vitest';
import { ROOT, readManifest, readPackages } from '../workspace.js';
import { rootManifestFaults } from './root-manifest.js';

test("the root package.json lists the packages' third-party dependencies and peers", () => {
  expect(rootManifestFaults(readManifest(ROOT), readPackages())).toEqual([]);
});

test('a missing, different, spare or required entry is named', () => {
  const manifest = {
    dependencies: { '@lockgate/core-types': 'workspace:^', jose: '^6', tlds: '^1' },
    peerDependencies: { pg: '^8' },
  };
  const root: any = { dependencies: { jose: '^5', diff: '^9' }, peerDependencies: { pg: '^8' } };
  expect(rootManifestFaults(root, [{ id: 'a', manifest }] as any)).toEqual([
    '"dependencies" needs "jose": "^6", as a has it.',
    '"dependencies" needs "tlds": "^1", as a has it.',
    '"dependencies" lists "diff", which no package does.',
    '"peerDependenciesMeta" must mark "pg" as optional.',
  ]);
});
