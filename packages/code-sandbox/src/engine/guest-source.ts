import { readFileSync } from 'node:fs';

/** The text of a file under guest/, the code of ours that runs inside an interpreter. */
export function guestSource(path: string): string {
  return readFileSync(new URL(`../../guest/${path}`, import.meta.url), 'utf8');
}
