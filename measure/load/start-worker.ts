import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Jobs, WorkerSettings } from './worker.js';

export interface Worker {
  run<Job extends keyof Jobs>(
    job: Job,
    ...args: Parameters<Jobs[Job]>
  ): Promise<Awaited<ReturnType<Jobs[Job]>>>;
  stop(): Promise<void>;
}

export function startWorker(settings: WorkerSettings): Worker {
  const child = fork(new URL('worker.ts', import.meta.url), {
    execArgv: ['--import', 'tsx', '--expose-gc'],
    env: { ...process.env, WORKER_SETTINGS: JSON.stringify(settings) },
  });
  const waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  let tickets = 0;
  child.on('message', ({ ticket, value, error }: { ticket: number; value: never; error?: string }) => {
    if (error) waiting.get(ticket)?.reject(new Error(error));
    else waiting.get(ticket)?.resolve(value);
    waiting.delete(ticket);
  });
  const exited = once(child, 'exit').then(() => {
    for (const { reject } of waiting.values()) reject(new Error('The worker died.'));
  });
  return {
    run: (job, ...args) =>
      new Promise((resolve, reject) => {
        waiting.set(++tickets, { resolve, reject });
        child.send({ ticket: tickets, job, args }, (error) => error && reject(error));
      }),
    stop() {
      child.kill();
      return exited;
    },
  };
}
