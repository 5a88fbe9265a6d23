import type { Node } from 'libpg-query';

export function textOf(node: Node | undefined): string | undefined {
  return node && 'String' in node ? node.String.sval : undefined;
}

/** The last two parts of a dotted name. A third names the database, and can only be the current one. */
export function nameOf(parts: readonly Node[] = []): [schema: string | undefined, name: string] {
  return [parts.length > 1 ? textOf(parts.at(-2)) : undefined, textOf(parts.at(-1)) ?? ''];
}

export function itemsOf(node: Node | undefined): readonly Node[] {
  if (!node) return [];
  return 'List' in node ? (node.List.items ?? []) : [node];
}
