import { expect, test } from 'vitest';
import { ROOT } from '../workspace.js';
import { jsonFaults } from './json-faults.js';
import { linkFaults } from './link-faults.js';
import { parsePage, readPages } from './markdown.js';
import { typeFaults } from './type-faults.js';

const page = (file: string, ...lines: string[]) => parsePage(file, lines.join('\n'));

test("pages are found in the packages, and not among the packages' dependencies", () => {
  const files = readPages(ROOT).map(({ file }) => file);
  expect(files).toContain('packages/code-sandbox/README.md');
  expect(files.filter((file) => file.includes('node_modules'))).toEqual([]);
});

test('a type error is named by file and line, and no block sees another', () => {
  const faults = typeFaults([
    page('a.md', '```ts', 'const shared = 1;', '```', '', '```typescript', 'console.log(shared);', '```'),
    page(
      'docs/b.md',
      '- In a list:',
      '',
      '  ```ts',
      "  import { detectInjection } from '@lockgate/guards';",
      "  import { nothing } from 'lockgate/guards';",
      '  detectInjection(7);',
      '  ```',
    ),
  ]);
  expect(faults).toEqual([
    expect.stringMatching(/^a\.md:6: .*Cannot find name 'shared'/),
    expect.stringMatching(/^docs\/b\.md:5: .*no exported member 'nothing'/),
    expect.stringMatching(/^docs\/b\.md:6: .*'number' is not assignable/),
  ]);
});

test('a json block that does not parse is named', () => {
  const pages = [page('a.md', '```json', '{}', '```', '```json', '{ a: 1 }', '```', '```sh', 'ls', '```')];
  expect(jsonFaults(pages)).toEqual([expect.stringMatching(/^a\.md:5: SyntaxError/)]);
});

test('a link to a missing file or heading is named, also in a table', () => {
  const pages = [
    page(
      'packages/code-sandbox/README.md',
      '# The `run()` call',
      '[a](#the-run-call) [b](../guards) [c](https://example.com/x) `[d](code.md)` [e](/LICENSE)',
      '[f](README.md#gone) [g](../../../x.md)',
      '',
      '| Page |',
      '|---|',
      '| [h](gone.md) |',
    ),
  ];
  expect(linkFaults(ROOT, pages)).toEqual([
    'packages/code-sandbox/README.md:3: "README.md#gone" names no heading.',
    'packages/code-sandbox/README.md:3: "../../../x.md" leaves the repository.',
    'packages/code-sandbox/README.md:7: "gone.md" names no file.',
  ]);
});
