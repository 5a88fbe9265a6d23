import { LOOKBEHIND } from '../engine/rule.js';

const CELL_START = /([|,;\t])[ "]{0,24}$/;

/** The heading over the cell that starts at `at`, in a Markdown table or in CSV. */
export function headingOver(text: string, at: number): string | undefined {
  const delimiter = CELL_START.exec(text.slice(Math.max(0, at - 25), at))?.[1];
  if (!delimiter) return undefined;
  const from = Math.max(0, at - LOOKBEHIND + 1);
  const above = text.slice(from, at);
  let end = above.lastIndexOf('\n');
  const column = above.slice(end + 1).split(delimiter).length - 1;
  while (end > 0) {
    const start = above.lastIndexOf('\n', end - 1);
    const line = above.slice(start + 1, end);
    if (!line.includes(delimiter) || (start < 0 && from > 0)) return undefined;
    // A heading is the first line up that holds words and no long number.
    if (!/\d{3}/.test(line) && /[a-z]/i.test(line)) return line.split(delimiter, column + 1)[column];
    end = start;
  }
  return undefined;
}
