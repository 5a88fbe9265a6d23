import type { Page } from './markdown.js';

/** The `json` blocks that do not parse. */
export function jsonFaults(pages: Page[]): string[] {
  return pages.flatMap(({ file, blocks }) =>
    blocks.flatMap(({ language, code, line }) => {
      try {
        if (language === 'json') JSON.parse(code);
        return [];
      } catch (error) {
        return [`${file}:${line}: ${String(error)}`];
      }
    }),
  );
}
