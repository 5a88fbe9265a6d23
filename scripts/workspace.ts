import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('..', import.meta.url));

export interface Manifest {
  name: string;
  version: string;
  exports: Record<string, string | { types: string; default: string }>;
  files: string[];
  bin?: Record<string, string>;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export interface Package {
  /** The name without the scope, which is also its folder's. */
  id: string;
  folder: string;
  manifest: Manifest;
}

export function readPackages(): Package[] {
  return readdirSync(join(ROOT, 'packages'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name: id }) => {
      const folder = join(ROOT, 'packages', id);
      return {
        id,
        folder,
        manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest,
      };
    });
}

/** Each entry point as its subpath, such as `''` or `'/ai'`, with its built files. */
export function entryPoints({ manifest }: Package): Array<{ subpath: string; types: string; code: string }> {
  return Object.entries(manifest.exports).flatMap(([key, target]) =>
    typeof target === 'string' ? [] : [{ subpath: key.slice(1), types: target.types, code: target.default }],
  );
}
