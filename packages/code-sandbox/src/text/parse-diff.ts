import { RefusalError } from '@lockgate/core-types';
import { errorMessage } from '@lockgate/core-types/kit';
import { parsePatch, type StructuredPatch, type StructuredPatchHunk } from 'diff';

export interface Hunk {
  /** Where the header says that it starts, counted from 0. */
  readonly start: number;
  readonly lines: ReadonlyArray<{ readonly kind: ' ' | '-' | '+'; readonly text: string }>;
  /** Which sides are marked "\ No newline at end of file". */
  readonly unterminated: { readonly before: boolean; readonly after: boolean };
}

const HUNK_HEADER = /^@@ -\d{1,10}(,\d{1,10})? \+\d{1,10}(,\d{1,10})? @@/;
const MAX_QUOTED = 200;

const invalid = (why: string): RefusalError =>
  new RefusalError('diff.invalid', `The diff was not applied: ${why}.`);

function parseOneFile(diff: string): StructuredPatch {
  let patches: StructuredPatch[];
  try {
    patches = parsePatch(diff);
  } catch (error) {
    const cause = errorMessage(error);
    const quoted = cause.length > MAX_QUOTED ? `${cause.slice(0, MAX_QUOTED)}…` : cause.trimEnd();
    throw invalid(`${quoted}. Each line starts with a space, - or +, and the counts after @@ must be right`);
  }
  const [patch] = patches;
  if (!patch || patches.length > 1) throw invalid('it must change exactly one file');
  const names = [patch.oldFileName, patch.newFileName];
  const { isCreate, isDelete, isRename, isCopy, isBinary, newMode } = patch;
  if (isCreate || isDelete || isRename || isCopy || isBinary || newMode || names.includes('/dev/null')) {
    throw invalid('it may only change lines, and not create, delete, rename or copy a file or set its mode');
  }
  return patch;
}

/** The parser skips what it does not expect, and a skipped line may be a change that the model meant. */
function assertNothingSkipped(lines: readonly string[], hunks: readonly StructuredPatchHunk[]): void {
  let at = lines.findIndex((line) => HUNK_HEADER.test(line));
  const early = lines.slice(0, at).findIndex((line) => /^(?!--- |\+\+\+ )[-+]/.test(line));
  if (early >= 0) throw invalid(`line ${early + 1} stands before the first @@ header`);
  for (const hunk of hunks) {
    at += 1 + hunk.lines.length;
    while (lines[at] === '') at++;
    if (at < lines.length && !HUNK_HEADER.test(lines[at] ?? '')) {
      throw invalid(`line ${at + 1} belongs to no hunk. The counts after @@ must be right`);
    }
  }
}

function toHunk({ oldStart, lines: written }: StructuredPatchHunk, index: number): Hunk {
  const lines: Hunk['lines'][number][] = [];
  const unterminated = { before: false, after: false };
  for (const line of written) {
    // Editors strip the space of an empty context line.
    const kind = (line[0] ?? ' ') as ' ' | '-' | '+' | '\\';
    const subject = kind === '\\' ? lines.at(-1)?.kind : kind;
    const [before, after] = [subject !== '+', subject !== '-'];
    if (!subject || (before && unterminated.before) || (after && unterminated.after)) {
      throw invalid(`in hunk ${index + 1}, "\\ No newline at end of file" does not follow the last line`);
    }
    if (kind === '\\') {
      if (!line.startsWith('\\ ')) throw invalid(`in hunk ${index + 1}, a line starts with a backslash`);
      unterminated.before ||= before;
      unterminated.after ||= after;
    } else lines.push({ kind, text: line.slice(1) });
  }
  return { start: Math.max(oldStart - 1, 0), lines, unterminated };
}

/** The hunks of a unified diff for one file. The file names in it are ignored, and so are its line endings. */
export function parseDiff(diff: string): Hunk[] {
  const lines = diff.split(/\r?\n/);
  const malformed = lines.findIndex((line) => line.startsWith('@@') && !HUNK_HEADER.test(line));
  if (malformed >= 0) throw invalid(`line ${malformed + 1} is not a header such as @@ -12,3 +12,4 @@`);
  if (!lines.some((line) => HUNK_HEADER.test(line))) {
    throw invalid('it has no hunk. Send a unified diff, with a header such as @@ -12,3 +12,4 @@');
  }
  const { hunks } = parseOneFile(lines.join('\n'));
  assertNothingSkipped(lines, hunks);
  return hunks.map(toHunk);
}
