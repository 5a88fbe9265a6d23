import { expect, test } from 'vitest';
import { readPackages } from '../workspace.js';
import { installLines } from './install-lines.js';
import { PEERS } from './peers.js';

test.each(readPackages())('each peer of $id has a use in peers.ts', ({ id, manifest }) => {
  expect(new Set(Object.values(PEERS[id] ?? {}).flat())).toEqual(
    new Set(Object.keys(manifest.peerDependencies ?? {})),
  );
});

test('the lines name each needed tarball once, at its own version, and each peer with its range', () => {
  const make = (id: string, version: string, below: string[], peerDependencies = {}): any => {
    const dependencies = Object.fromEntries(below.map((name) => [`@lockgate/${name}`, 'workspace:^']));
    return { id, manifest: { name: `@lockgate/${id}`, version, dependencies, peerDependencies } };
  };
  const top = make('sql-guard', '3.0.0', ['a', 'b'], { pg: '^8', 'better-sqlite3': '^12' });
  const all = [top, make('a', '2.0.0', ['b']), make('b', '1.0.0', []), make('unused', '1.0.0', [])];
  expect(installLines(top, all)).toEqual([
    '# @lockgate/sql-guard',
    'npm install ./tarballs/lockgate-b-1.0.0.tgz ./tarballs/lockgate-a-2.0.0.tgz ./tarballs/lockgate-sql-guard-3.0.0.tgz',
    'npm install "pg@^8"  # for /postgres',
    'npm install "better-sqlite3@^12"  # for /sqlite',
  ]);
});
