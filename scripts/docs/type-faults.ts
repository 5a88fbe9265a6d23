import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { linkModule } from '../link-module.js';
import { attempt, TSC } from '../run.js';
import { entryPoints, ROOT, readManifest, readPackages } from '../workspace.js';
import { isTypeScript, type Page } from './markdown.js';

/** A block may import what the examples, a package or the root has installed, and `lockgate/<package>`. */
function setUpProject(project: string): void {
  const packages = readPackages();
  for (const owner of [join(ROOT, 'examples'), ...packages.map(({ folder }) => folder), ROOT]) {
    const { dependencies, devDependencies } = readManifest(owner);
    for (const name of Object.keys({ ...dependencies, ...devDependencies }))
      if (name !== '@lockgate/test-kit') linkModule(name, owner, project);
  }
  const paths = packages.flatMap((each) =>
    entryPoints(each).map(({ subpath, types }) => [
      `lockgate/${each.id}${subpath}`,
      [join(each.folder, types)],
    ]),
  );
  const config = {
    extends: join(ROOT, 'tsconfig.base.json'),
    compilerOptions: {
      noEmit: true,
      declaration: false,
      noUnusedLocals: false,
      moduleDetection: 'force',
      paths: Object.fromEntries(paths),
    },
    include: ['*.mts'],
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(config));
}

/** Type-checks each `ts` block as a module of its own, in one run of tsc against the built packages. */
export function typeFaults(pages: Page[]): string[] {
  const blocks = pages.flatMap(({ file, blocks }) =>
    blocks.filter(isTypeScript).map((each) => ({ file, ...each })),
  );
  const project = mkdtempSync(join(tmpdir(), 'lockgate-docs-'));
  try {
    setUpProject(project);
    for (const [index, { code }] of blocks.entries()) writeFileSync(join(project, `${index}.mts`), code);
    const { status, output } = attempt('node', [TSC, '--pretty', 'false'], { cwd: project });
    if (status === 0) return [];
    // An indented line continues a message. A message about anything but a block is kept as it is.
    return (output.trim() || `tsc ended with status ${status}.`).split(/\r?\n(?=\S)/).map((message) =>
      message.replace(/^(\d+)\.mts\((\d+),\d+\)/, (place, index: string, line: string) => {
        const block = blocks[Number(index)];
        return block ? `${block.file}:${block.line + Number(line) - 1}` : place;
      }),
    );
  } finally {
    rmSync(project, { recursive: true });
  }
}
