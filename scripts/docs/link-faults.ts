import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Page } from './markdown.js';

const ABSOLUTE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

function faultOf(root: string, pages: Page[], from: string, target: string): string | undefined {
  const [path = '', anchor] = target.split('#').map(decodeURIComponent);
  const file = path ? posix.join(path.startsWith('/') ? '.' : posix.dirname(from), path) : from;
  if (file.split('/')[0] === '..') return 'leaves the repository';
  if (!existsSync(join(root, file))) return 'names no file';
  const page = pages.find((each) => each.file === file || each.file === posix.join(file, 'README.md'));
  return anchor && page && !page.anchors.includes(anchor) ? 'names no heading' : undefined;
}

/** The relative links that lead nowhere. */
export function linkFaults(root: string, pages: Page[]): string[] {
  return pages.flatMap(({ file, links }) =>
    links.flatMap(({ target, line }) => {
      const fault = ABSOLUTE.test(target) ? undefined : faultOf(root, pages, file, target);
      return fault ? [`${file}:${line}: "${target}" ${fault}.`] : [];
    }),
  );
}
