import type { JsonValue } from '@lockgate/core-types';
import { errorMessage, stringsIn } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { crashed, outOfMemory, tooMuchOutput } from '../process/failures.js';
import type { Outcome } from '../process/protocol.js';

const MAX_MESSAGE_LENGTH = 500;

const ReportSchema = v.variant('kind', [
  v.object({ kind: v.literal('ok'), result: v.optional(v.unknown()) }),
  v.object({ kind: v.literal('memory') }),
  v.object({
    kind: v.picklist(['error', 'refused', 'rejected']),
    message: v.string(),
    line: v.nullish(v.pipe(v.number(), v.safeInteger())),
  }),
]);

interface Limits {
  readonly memoryMb: number;
  readonly maxOutputBytes: number;
  readonly maxDepth: number;
}

function parse(report: string | undefined): v.InferOutput<typeof ReportSchema> | undefined {
  try {
    return v.parse(ReportSchema, JSON.parse(report ?? ''));
  } catch {
    return undefined;
  }
}

function shorten(message: string): string {
  const over = message.length - MAX_MESSAGE_LENGTH;
  return over > 0 ? `${message.slice(0, MAX_MESSAGE_LENGTH)}… [${over} more characters]` : message;
}

function success(result: JsonValue | undefined, limits: Limits, printedBytes: number): Outcome {
  if (result === undefined) return { ok: true };
  try {
    stringsIn(result, limits.maxDepth);
  } catch (error) {
    return { ok: false, code: 'sandbox.error', error: `result cannot be returned. ${errorMessage(error)}` };
  }
  const bytes = printedBytes + Buffer.byteLength(JSON.stringify(result));
  return bytes > limits.maxOutputBytes ? tooMuchOutput(limits.maxOutputBytes) : { ok: true, result };
}

/** Turns a guest's report into an outcome. The code may have written the report itself, so it is only data. */
export function readReport(
  { report: text, codeRan }: { report: string | undefined; codeRan: boolean },
  limits: Limits,
  printedBytes: number,
): Outcome {
  const report = parse(text);
  if (!report) return crashed('it gave no answer');
  if (report.kind === 'ok') return success(report.result as JsonValue | undefined, limits, printedBytes);
  if (report.kind === 'memory') return outOfMemory(limits.memoryMb);

  // A rejection reaches the model unlabelled, so only the check that ran before the code may make one.
  const kind = report.kind === 'rejected' && codeRan ? 'error' : report.kind;
  const message = shorten(report.message);
  const { line } = report;
  const where = line ? { error: `${message} (line ${line})`, line } : { error: message };
  return { ok: false, code: `sandbox.${kind}`, ...where };
}
