import { expect, test } from 'vitest';
import { ROOT } from '../workspace.js';
import { jsonFaults } from './json-faults.js';
import { linkFaults } from './link-faults.js';
import { readPages } from './markdown.js';
import { typeFaults } from './type-faults.js';

const pages = readPages(ROOT);

test('every ts block in the docs compiles by itself', () => {
  expect(typeFaults(pages).join('\n')).toBe('');
});

test('every json block in the docs parses', () => {
  expect(jsonFaults(pages).join('\n')).toBe('');
});

test('every relative link in the docs leads to a file and a heading', () => {
  expect(linkFaults(ROOT, pages).join('\n')).toBe('');
});
