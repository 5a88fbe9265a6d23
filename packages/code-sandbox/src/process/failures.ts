import type { Outcome } from './protocol.js';

export const timedOut = (timeoutMs: number): Outcome => ({
  ok: false,
  code: 'sandbox.timeout',
  error: `The code timed out: the time limit (timeoutMs) is ${timeoutMs} ms.`,
});

export const outOfMemory = (memoryMb: number): Outcome => ({
  ok: false,
  code: 'sandbox.memory',
  error: `The code ran out of memory: the limit (memoryMb) is ${memoryMb} MB.`,
});

export const tooMuchOutput = (maxOutputBytes: number): Outcome => ({
  ok: false,
  code: 'sandbox.output',
  error: `The code was stopped: its output and result passed the limit (maxOutputBytes) of ${maxOutputBytes} bytes.`,
});

export const crashed = (cause: string): Outcome => ({
  ok: false,
  code: 'sandbox.crashed',
  error: `The interpreter stopped (${cause}). Recursion or nesting that is too deep is the usual cause.`,
});
