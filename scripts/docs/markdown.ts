import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import Slugger from 'github-slugger';
import MarkdownIt from 'markdown-it';

export interface CodeBlock {
  language: string;
  code: string;
  /** The line of the block's first line of code, counted from 1. */
  line: number;
}

export interface Page {
  /** Relative to the repository, with forward slashes. */
  file: string;
  blocks: CodeBlock[];
  links: Array<{ target: string; line: number }>;
  /** The fragment of each heading, as GitHub makes it. */
  anchors: string[];
}

const NOT_DOCS = new Set(['.git', '.lockgate', '.turbo', 'dist', 'fixtures', 'node_modules']);

export function isTypeScript({ language }: CodeBlock): boolean {
  return language === 'ts' || language === 'typescript';
}

export function parsePage(file: string, text: string): Page {
  const page: Page = { file, blocks: [], links: [], anchors: [] };
  const slugger = new Slugger();
  const tokens = new MarkdownIt({ html: true }).parse(text, {});
  let line = 1;
  for (const [index, token] of tokens.entries()) {
    // A table's cell has no position of its own, and keeps its row's.
    if (token.map) line = token.map[0] + 1;
    if (token.type === 'fence') {
      const [language = ''] = token.info.trim().toLowerCase().split(/\s/);
      page.blocks.push({ language, code: token.content, line: line + 1 });
    }
    const children = token.children ?? [];
    if (tokens[index - 1]?.type === 'heading_open') {
      const words = children.filter(({ type }) => type === 'text' || type === 'code_inline');
      page.anchors.push(slugger.slug(words.map(({ content }) => content).join('')));
    }
    for (const child of children) {
      if (child.type.endsWith('break')) line += 1;
      const target = child.attrGet('href') ?? child.attrGet('src');
      if (target !== null) page.links.push({ target, line });
    }
  }
  return page;
}

/** Every Markdown file under `root`. */
export function readPages(root: string, folder = '.'): Page[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const file = posix.join(folder, entry.name);
    if (entry.isDirectory()) return NOT_DOCS.has(entry.name) ? [] : readPages(root, file);
    return file.endsWith('.md') ? [parsePage(file, readFileSync(join(root, file), 'utf8'))] : [];
  });
}
