import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { notFound, wrongKind } from './faults.js';
import type { Workspace } from './workspace.js';

export interface ListFilesInput {
  /** Default: the root. */
  path?: string | undefined;
  recursive?: boolean | undefined;
}

export interface FileEntry {
  /** From the root, with forward slashes. */
  readonly path: string;
  readonly type: 'file' | 'folder' | 'link' | 'other';
}

export interface ListFilesResult {
  /** Nearest first, and by name within a folder. */
  readonly entries: readonly FileEntry[];
  /** How many protected entries were left out. A folder counts as one. */
  readonly protectedEntries: number;
  /** There are more than `maxEntries`. */
  readonly truncated: boolean;
}

function typeOf(entry: Dirent): FileEntry['type'] {
  if (entry.isFile()) return 'file';
  if (entry.isDirectory()) return 'folder';
  return entry.isSymbolicLink() ? 'link' : 'other';
}

/** Breadth first, so that a cut list still shows the top of the tree. No link is followed. */
export async function listFiles(
  { root, maxEntries }: Workspace,
  { path = '.', recursive = false }: ListFilesInput,
): Promise<ListFilesResult> {
  const { real, name, stats } = await root.locate(path);
  if (!stats) throw notFound(name);
  if (!stats.isDirectory()) throw wrongKind(name, 'is not a folder');

  const entries: FileEntry[] = [];
  let protectedEntries = 0;
  const folders = [real];
  for (const folder of folders) {
    const found = await readdir(folder, { withFileTypes: true });
    for (const entry of found.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const inner = join(folder, entry.name);
      if (root.protectionOf(inner)) {
        protectedEntries++;
        continue;
      }
      if (entries.length === maxEntries) return { entries, protectedEntries, truncated: true };
      entries.push({ path: root.relative(inner), type: typeOf(entry) });
      if (recursive && entry.isDirectory()) folders.push(inner);
    }
  }
  return { entries, protectedEntries, truncated: false };
}
