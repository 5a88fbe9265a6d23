import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { createFileTools, type FileToolsOptions } from '../src/index.js';

type Files = Record<string, string | Uint8Array>;

/** A temporary folder with these files in it. It goes when the test ends. */
export function plant(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lockgate-sandbox-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Everything under a folder, to show that a refused call changed nothing. */
export function snapshot(folder: string): Record<string, unknown> {
  return Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) return [entry.name, `-> ${readlinkSync(path)}`];
      if (entry.isDirectory()) return [entry.name, snapshot(path)];
      return [entry.name, entry.isFile() ? readFileSync(path, 'latin1') : 'special'];
    }),
  );
}

/** File tools on `<base>/root`, with a planted secret in `<base>/outside`. */
export function project(files: Files = {}, options: Partial<FileToolsOptions> = {}) {
  const inside = Object.entries(files).map(([path, content]) => [`root/${path}`, content]);
  const base = plant({ 'outside/secret.txt': 'planted secret\n', ...Object.fromEntries(inside) });
  const root = join(base, 'root');
  mkdirSync(root, { recursive: true });
  return {
    base,
    root,
    tools: createFileTools({ root, ...options }),
    at: (path: string) => join(root, path),
    bytes: (path: string) => readFileSync(join(root, path)),
    text: (path: string) => readFileSync(join(root, path), 'utf8'),
    /** Expects the call to fail with this code, and to change nothing. */
    async refuses(call: () => unknown, code: string, message = '') {
      const before = snapshot(base);
      const error = await Promise.resolve(call()).then(
        () => undefined,
        (thrown) => thrown,
      );
      expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
      expect(snapshot(base)).toEqual(before);
      return error;
    },
  };
}
