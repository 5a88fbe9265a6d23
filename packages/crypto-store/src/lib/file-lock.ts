import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { hasCode } from './faults.js';
import { makePrivateFolder, PRIVATE_FILE } from './private-files.js';
import { AGAIN, retry } from './retry.js';

/** A ticket whose process cannot be asked, or whose id was given out again, lapses when this old. */
const LEASE_MS = 15_000;
const TICKET = /^\d+\.([0-9a-f]+)\.(\d+)\.[0-9a-f-]+\.(?:hold|wait)$/;

let cachedScope: string | undefined;

/** Names the set of processes whose ids mean the same here: one host, and on Linux one container. */
function processScope(): string {
  if (cachedScope === undefined) {
    const link = '/proc/self/ns/pid';
    const container = fs.existsSync(link) ? fs.readlinkSync(link) : '';
    cachedScope = createHash('sha256').update(`${hostname()} ${container}`).digest('hex').slice(0, 12);
  }
  return cachedScope;
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'ESRCH');
  }
}

function isAbandoned(folder: string, ticket: string): boolean {
  const [, scope, pid] = TICKET.exec(ticket) ?? [];
  if (scope === processScope() && hasEnded(Number(pid))) return true;
  const stats = fs.statSync(join(folder, ticket), { throwIfNoEntry: false });
  return stats !== undefined && Date.now() - stats.mtimeMs > LEASE_MS;
}

/** The live tickets other than `own`. No name is used twice, so removing a dead one harms nobody. */
function rivals(folder: string, own: string): string[] {
  return fs.readdirSync(folder).filter((ticket) => {
    if (ticket.startsWith(own) || !TICKET.test(ticket)) return false;
    if (!isAbandoned(folder, ticket)) return true;
    fs.rmSync(join(folder, ticket), { force: true });
    return false;
  });
}

/**
 * Runs `work` while no other process holds the lock that `folder` stands for. Node has no `flock`, and the
 * lock libraries wait out a timer after a crash; here the lock of a process that died is free at once.
 *
 * Each contender puts a ticket in the folder and then looks. Of two that say `.hold`, the later one is sure
 * to see the earlier, and steps back to `.wait`. The oldest ticket goes next, so nobody starves.
 *
 * `work` is given the ticket's path. It may fill that file and rename it into place, which fails if the lock
 * was lost in the meantime.
 */
export async function withFileLock<T>(
  folder: string,
  timeoutMs: number,
  work: (ticketPath: string) => Promise<T>,
): Promise<T> {
  const own = `${Date.now()}.${processScope()}.${process.pid}.${randomUUID()}`;
  const holding = join(folder, `${own}.hold`);
  const waiting = join(folder, `${own}.wait`);
  let ticket: string | undefined;
  const mustYield = (): boolean =>
    rivals(folder, own).some((other) => other.endsWith('.hold') || other < own);

  const acquire = (): undefined | typeof AGAIN => {
    try {
      if (ticket === undefined) {
        makePrivateFolder(folder);
        fs.closeSync(fs.openSync(holding, 'wx', PRIVATE_FILE));
      } else {
        if (mustYield()) return AGAIN;
        fs.renameSync(waiting, holding);
      }
      ticket = holding;
      if (!mustYield()) return undefined;
      fs.renameSync(holding, waiting);
      ticket = waiting;
    } catch (error) {
      // The last holder has just removed the folder, or our ticket lapsed.
      if (!hasCode(error, 'ENOENT')) throw error;
      ticket = undefined;
    }
    return AGAIN;
  };

  const renew = (): void => fs.utimes(ticket ?? holding, new Date(), new Date(), () => {});
  const renewal = setInterval(renew, LEASE_MS / 5).unref();
  try {
    await retry(acquire, timeoutMs, `the lock ${folder}`);
    return await work(holding);
  } finally {
    clearInterval(renewal);
    if (ticket !== undefined) fs.rmSync(ticket, { force: true });
    removeIfEmpty(folder);
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch (error) {
    if (!hasCode(error, 'ENOTEMPTY', 'EEXIST', 'ENOENT', 'ENOTDIR', 'EBUSY', 'EPERM')) throw error;
  }
}
