import { createTwoFilesPatch } from 'diff';

/** A patch for each file that differs between two snapshots, or is in only one of them. */
export function differences(before: Record<string, string>, after: Record<string, string>): string[] {
  return Object.keys({ ...before, ...after })
    .filter((name) => before[name] !== after[name])
    .map((name) => createTwoFilesPatch(`api/${name}`, `api/${name}`, before[name] ?? '', after[name] ?? ''));
}
