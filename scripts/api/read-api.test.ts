import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readPackages } from '../workspace.js';
import { differences } from './differences.js';
import { readApi } from './read-api.js';

const DOOR = `interface Options {
    /** Takes any key. */
    key: Key;
}
type Key = string;
export interface Spare {
    value: any;
}
/** A door. */
export declare class Door {
    #private;
    private hinge;
    constructor(options: Options);
}
export {};
`;

function apiOf(changes: Record<string, string> = {}) {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'lockgate-api-')));
  onTestFinished(() => rmSync(parent, { recursive: true }));
  mkdirSync(join(parent, 'a/dist'), { recursive: true });
  const exports = { '.': { types: './dist/index.d.ts', default: './dist/index.js' } };
  const files = {
    'package.json': JSON.stringify({ name: '@lockgate/a', type: 'module', exports }),
    'dist/index.d.ts': "export { Door } from './door.js';",
    'dist/index.js': 'export class Door {}',
    'dist/door.d.ts': DOOR,
    ...changes,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(parent, 'a', name), text);
  return readApi(readPackages(parent));
}

test('the snapshot holds the exports and the types behind them, and nothing private', async () => {
  const text = `// @lockgate/a. Written by "npm run update:api".

// export Door
class Door {
    constructor(options: Options);
}

// Not exported, but part of the types above
interface Options {
    key: Key;
}
type Key = string;
`;
  expect(await apiOf()).toEqual({ files: { 'a.txt': text }, faults: [] });
});

test.each([
  ['+type Key = number;', { 'dist/door.d.ts': DOOR.replace('Key = string', 'Key = number') }],
  ['+// export type Spare', { 'dist/index.d.ts': "export * from './door.js';" }],
  [
    '+// export type Door',
    { 'dist/index.d.ts': "export type { Door } from './door.js';", 'dist/index.js': '' },
  ],
  ['+global {', { 'dist/door.d.ts': `${DOOR}declare global {\n    var door: Door;\n}\n` }],
])('a change shows as %s', async (line, changes) => {
  expect(differences((await apiOf()).files, (await apiOf(changes)).files)).toEqual([
    expect.stringContaining(line),
  ]);
});

test('an entry point that comes or goes is a difference', () => {
  expect(differences({ 'a.txt': 'a\n', 'b.txt': 'b\n' }, { 'b.txt': 'b\n', 'c.txt': 'c\n' })).toEqual([
    expect.stringContaining('\n-a\n'),
    expect.stringContaining('\n+c\n'),
  ]);
});

test('"any" is found behind an export', async () => {
  const { faults } = await apiOf({ 'dist/door.d.ts': DOOR.replace('Key = string', 'Key = Array<any>') });
  expect(faults).toEqual([expect.stringMatching(/^@lockgate\/a has "any" .* dist.door\.d\.ts:5\.$/)]);
});

test('an export with no declaration is refused', async () => {
  await expect(apiOf({ 'dist/index.js': 'export class Door {}\nexport const hidden = 1;' })).rejects.toThrow(
    'hidden',
  );
});
