import { resolve, sep } from 'node:path';
import { type Node, SyntaxKind } from 'typescript/ast';
import { type Checker, SymbolFlags, type Symbol as TypeSymbol } from 'typescript/sync';
import type { Package } from '../workspace.js';

const DOC_COMMENT = /^ *\/\*\*[\s\S]*?\*\/\n/gm;
const PRIVATE_MEMBER = /^ *(?:#private|private (?!constructor\b).*);\n/gm;

/** A declaration as a user depends on it: without comments and private members. */
export function textOf(statement: Node): string {
  return statement
    .getText()
    .replaceAll('\r\n', '\n')
    .replace(DOC_COMMENT, '')
    .replace(PRIVATE_MEMBER, '')
    .replace(/^(?:export )?(?:declare )?/, '');
}

/** The same for one statement in every program that holds it. */
export function placeOf(statement: Node): string {
  return `${statement.getSourceFile().fileName}:${statement.pos}`;
}

export function isBuiltFrom({ folder }: Package, file: string): boolean {
  return resolve(file).startsWith(resolve(folder, 'dist') + sep);
}

export function descendants(node: Node, kind: SyntaxKind): Node[] {
  const found = node.kind === kind ? [node] : [];
  node.forEachChild((child) => void found.push(...descendants(child, kind)));
  return found;
}

function topLevel(node: Node): Node {
  return node.parent.kind === SyntaxKind.SourceFile ? node : topLevel(node.parent);
}

/** The top-level statements that declare a symbol, behind any re-export, in the files that `wanted` picks. */
export function statementsOf(
  checker: Checker,
  symbol: TypeSymbol,
  wanted: (file: string) => boolean,
): Node[] {
  const target = symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target.declarations.flatMap((handle) => {
    const node = handle.resolve();
    if (!node || node.kind === SyntaxKind.SourceFile || !wanted(node.getSourceFile().fileName)) return [];
    return [topLevel(node)];
  });
}

/** The statements that `statement` names. */
export function namedBy(checker: Checker, statement: Node, wanted: (file: string) => boolean): Node[] {
  return checker
    .getSymbolAtLocation(descendants(statement, SyntaxKind.Identifier))
    .flatMap((symbol) => (symbol ? statementsOf(checker, symbol, wanted) : []));
}
