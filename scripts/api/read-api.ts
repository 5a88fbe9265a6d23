import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Node, SyntaxKind } from 'typescript/ast';
import { API, type Checker, ModuleKind } from 'typescript/sync';
import { entryPoints, type Package } from '../workspace.js';
import { descendants, isBuiltFrom, namedBy, placeOf, statementsOf, textOf } from './declarations.js';

export interface PublicApi {
  /** The snapshot of each entry point, by file name. */
  files: Record<string, string>;
  /** Each public declaration that holds `any`. */
  faults: string[];
}

interface Entry {
  owner: Package;
  subpath: string;
  checker: Checker;
  exports: Array<{ name: string; isValue: boolean; statements: Node[] }>;
  /** Its `declare module` blocks, which add error codes. */
  additions: Node[];
}

type EntryPoint = ReturnType<typeof entryPoints>[number];

async function readEntry(api: API, all: Package[], owner: Package, point: EntryPoint): Promise<Entry> {
  const types = join(owner.folder, point.types);
  const program = api.createProgram([types], { module: ModuleKind.NodeNext, strict: true, types: [] });
  const { checker } = program.getProject();
  const module = checker.getSymbolOfSourceFile(types);
  if (!module) throw new Error(`${types} is missing, or is no module.`);
  // A class that is exported as a type alone is declared just as one that is exported in full.
  const values: object = await import(pathToFileURL(join(owner.folder, point.code)).href);

  const exports = checker.getExportsOfModule(module).map((symbol) => {
    const own = statementsOf(checker, symbol, (file) => isBuiltFrom(owner, file));
    const statements = own.length
      ? own
      : statementsOf(checker, symbol, (file) => all.some((each) => isBuiltFrom(each, file)));
    if (!statements.length)
      throw new Error(`${types} exports "${symbol.name}", whose declaration is in none of the packages.`);
    return { name: String(symbol.name), isValue: symbol.name in values, statements };
  });
  const undeclared = Object.keys(values).filter((name) => !exports.some((each) => each.name === name));
  if (undeclared.length)
    throw new Error(`${types} leaves out exports of its code: ${undeclared.join(', ')}.`);

  const additions = program
    .getSourceFileNames()
    .filter((file) => isBuiltFrom(owner, file))
    .flatMap((file) => [...(program.getSourceFile(file)?.statements ?? [])])
    .filter(
      (node) => node.kind === SyntaxKind.ModuleDeclaration && /^(?:module ['"]|global\b)/.test(textOf(node)),
    );
  exports.sort((a, b) => (a.name < b.name ? -1 : 1));
  return { owner, subpath: point.subpath, checker, exports, additions };
}

/** What the roots name, however deeply, and no entry point exports. A change to it reaches users all the same. */
function unexported({ checker }: Entry, roots: Node[], exported: Set<string>, all: Package[]): Node[] {
  const queue = [...roots];
  const seen = new Set([...exported, ...roots.map(placeOf)]);
  for (const statement of queue) {
    for (const named of namedBy(checker, statement, (file) => all.some((each) => isBuiltFrom(each, file)))) {
      if (seen.has(placeOf(named)) || named.kind === SyntaxKind.ModuleDeclaration) continue;
      seen.add(placeOf(named));
      queue.push(named);
    }
  }
  return queue.slice(roots.length);
}

function section(title: string, statements: Node[]): string[] {
  return statements.length ? [`// ${title}\n${statements.map(textOf).sort().join('\n')}`] : [];
}

function anyFaults({ owner, subpath }: Entry, statement: Node): string[] {
  const source = statement.getSourceFile();
  return descendants(statement, SyntaxKind.AnyKeyword).map((node) => {
    const line = source.text.slice(0, node.end).split('\n').length;
    return `${owner.manifest.name}${subpath} has "any" in a public type, at ${relative(owner.folder, source.fileName)}:${line}.`;
  });
}

/** Reads the public API of built packages from their declaration files. */
export async function readApi(packages: Package[]): Promise<PublicApi> {
  const api = new API();
  try {
    const entries: Entry[] = [];
    for (const owner of packages)
      for (const point of entryPoints(owner)) entries.push(await readEntry(api, packages, owner, point));
    const exported = new Set(
      entries.flatMap(({ exports }) => exports.flatMap(({ statements }) => statements.map(placeOf))),
    );

    const result: PublicApi = { files: {}, faults: [] };
    for (const entry of entries) {
      const { owner, subpath, exports, additions } = entry;
      const roots = [...exports.flatMap(({ statements }) => statements), ...additions];
      const behind = unexported(entry, roots, exported, packages);
      const sections = [
        `// ${owner.manifest.name}${subpath}. Written by "npm run update:api".`,
        ...exports.map(
          ({ name, isValue, statements }) =>
            `// export ${isValue ? '' : 'type '}${name}\n${statements.map(textOf).join('\n')}`,
        ),
        ...section('Added to other modules', additions),
        ...section('Not exported, but part of the types above', behind),
      ];
      result.files[`${owner.id}${subpath.replaceAll('/', '.')}.txt`] = `${sections.join('\n\n')}\n`;
      result.faults.push(...[...roots, ...behind].flatMap((statement) => anyFaults(entry, statement)));
    }
    return result;
  } finally {
    api.close();
  }
}
