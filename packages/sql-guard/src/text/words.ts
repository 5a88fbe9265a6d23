/** Turns a table of names, written with spaces between them, into a set. */
export function words(table: string): ReadonlySet<string> {
  return new Set(table.trim().split(/\s+/));
}
