import { LockgateError } from '@lockgate/core-types';
import { EngineProcess, type Run, type RunControls } from './engine-process.js';
import type { EngineSettings, Job } from './protocol.js';
import { Slots } from './slots.js';

export interface PoolLimits {
  readonly maxConcurrent: number;
  readonly maxQueued: number;
  readonly idleMs: number;
}

/** Keeps warm processes for reuse. Busy and idle ones together never number more than `maxConcurrent`. */
export class ProcessPool {
  readonly #limits: PoolLimits;
  readonly #slots: Slots;
  /** Oldest first, each with the timer that will end it. */
  readonly #idle = new Map<EngineProcess, NodeJS.Timeout>();
  readonly #busy = new Set<EngineProcess>();
  #closed = false;

  constructor(limits: PoolLimits) {
    this.#limits = limits;
    this.#slots = new Slots(limits.maxConcurrent, limits.maxQueued);
  }

  async run(settings: EngineSettings, job: Job, controls: RunControls): Promise<Run> {
    await this.#slots.take(controls.signal);
    let engine: EngineProcess | undefined;
    try {
      this.#assertOpen();
      engine = this.#checkOut(settings);
      // Closing kills the process under a run, which is no fault of the code.
      return await engine.run(job, controls).finally(() => this.#assertOpen());
    } finally {
      if (engine) this.#checkIn(engine);
      this.#slots.give();
    }
  }

  close(): void {
    this.#closed = true;
    for (const engine of [...this.#idle.keys(), ...this.#busy]) this.#retire(engine);
  }

  #assertOpen(): void {
    if (this.#closed) throw new LockgateError('sandbox.closed', 'The sandbox is closed.');
  }

  #checkOut({ language, memoryMb }: EngineSettings): EngineProcess {
    const idle = [...this.#idle.keys()];
    const warm = idle.findLast(
      ({ alive, settings }) => alive && settings.language === language && settings.memoryMb === memoryMb,
    );
    if (warm) this.#wake(warm);
    else if (idle[0] && idle.length + this.#busy.size >= this.#limits.maxConcurrent) this.#retire(idle[0]);
    const engine = warm ?? new EngineProcess({ language, memoryMb });
    this.#busy.add(engine);
    return engine;
  }

  #checkIn(engine: EngineProcess): void {
    this.#busy.delete(engine);
    if (!engine.alive) return;
    this.#idle.set(engine, setTimeout(() => this.#retire(engine), this.#limits.idleMs).unref());
  }

  #wake(engine: EngineProcess): void {
    clearTimeout(this.#idle.get(engine));
    this.#idle.delete(engine);
  }

  #retire(engine: EngineProcess): void {
    this.#wake(engine);
    engine.kill();
  }
}
