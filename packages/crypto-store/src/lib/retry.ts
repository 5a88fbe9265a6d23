import { setTimeout as sleep } from 'node:timers/promises';
import { timedOut } from './faults.js';

const LONGEST_PAUSE_MS = 8;

/** What an attempt returns when another writer was in its way. */
export const AGAIN = Symbol('again');

/** Repeats an attempt, with short random pauses so that rivals fall out of step. */
export async function retry<T>(
  attempt: () => T | typeof AGAIN | Promise<T | typeof AGAIN>,
  timeoutMs: number,
  waitingFor: string,
): Promise<T> {
  const deadline = performance.now() + timeoutMs;
  for (let tries = 1; ; tries++) {
    const outcome = await attempt();
    if (outcome !== AGAIN) return outcome;
    if (performance.now() > deadline) throw timedOut(waitingFor, timeoutMs);
    await sleep(Math.random() * Math.min(tries, LONGEST_PAUSE_MS));
  }
}
