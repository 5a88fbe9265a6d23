import { expect, test } from 'vitest';
import { importFaults } from './import-rules.js';

const manifest: any = {
  dependencies: { '@lockgate/core-types': '*', '@lockgate/guards': '*', valibot: '*' },
};

test.each([
  ['sql-guard', "import { x } from '@lockgate/guards';", 'is not below'],
  ['core-types', "const x = await import('@lockgate/guards');", 'is not below'],
  ['middleware-adapters', "export * from '@lockgate/sql-guard';", 'is not below'],
  ['guards', "import 'node:fs';", 'edge runtimes'],
  ['guards', "import { x } from '../../labels-policy/src/index.js';", 'outside the package'],
  ['guards', "import pg from 'pg';", 'not a dependency'],
])('%s may not: %s', (id, source, fault) => {
  expect(importFaults(id, manifest, 'src/a.ts', source)).toEqual([expect.stringContaining(fault)]);
});

test('downward imports, and those in comments, pass', () => {
  const source =
    "import '@lockgate/core-types/kit';\nimport '@lockgate/guards';\n/** import('pg') */\nimport './b.js';";
  expect(importFaults('middleware-adapters', manifest, 'src/a.ts', source)).toEqual([]);
});
