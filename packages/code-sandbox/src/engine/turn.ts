import { errorMessage } from '@lockgate/core-types/kit';
import { crashed, outOfMemory, tooMuchOutput } from '../process/failures.js';
import type { EngineSettings, Job, Outcome } from '../process/protocol.js';
import { receiveLine, send } from './channel.js';
import { readReport } from './report.js';

/** A process whose instance grew beyond this is replaced, which returns the memory at once. */
const REUSABLE_BYTES = 48 * 2 ** 20;

export interface Ending {
  /** The JSON that the guest answered with, if it got that far. */
  readonly report: string | undefined;
  /** Whether the job's own code had control, and so could have forged the report. */
  readonly codeRan: boolean;
  readonly outOfMemory?: boolean;
  readonly memoryBytes: number;
}

/** Starts a fresh interpreter, asks `turn` for its job and runs it. */
export type Interpret = (turn: Turn) => Ending | Promise<Ending>;

/** The life of one interpreter as the host sees it: ready, output, done. */
export class Turn {
  readonly #settings: EngineSettings;
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  #job: Job | undefined;
  #printedBytes = 0;

  constructor(settings: EngineSettings) {
    this.#settings = settings;
  }

  async play(interpret: Interpret): Promise<void> {
    let ending: Ending;
    try {
      ending = await interpret(this);
    } catch (error) {
      if (!this.#job) throw error;
      this.#stop(crashed(errorMessage(error)));
    }
    if (!this.#job) throw new Error('the interpreter ended before it took a job');
    const outcome = readReport(ending, { ...this.#settings, ...this.#job }, this.#printedBytes);
    const rest = this.#decoder.decode();
    if (rest) send({ type: 'output', text: rest });
    if (ending.outOfMemory && !outcome.ok) this.#stop(outOfMemory(this.#settings.memoryMb));
    if (ending.memoryBytes > REUSABLE_BYTES) this.#stop(outcome);
    send({ type: 'done', outcome, reusable: true });
  }

  /** Tells the host that the interpreter is up, and waits for its job. */
  takeJob(): { job: Job; line: Uint8Array } {
    send({ type: 'ready' });
    const line = receiveLine();
    const job: Job = JSON.parse(line.toString());
    this.#job = job;
    return { job, line };
  }

  /** Passes output on at once, so that the host has it even if the code is then killed. */
  print(bytes: Uint8Array): void {
    if (!this.#job || bytes.length === 0) return;
    const room = this.#job.maxOutputBytes - this.#printedBytes;
    this.#printedBytes += bytes.length;
    send({ type: 'output', text: this.#decoder.decode(bytes.subarray(0, room), { stream: true }) });
    if (bytes.length > room) this.overflow();
  }

  /** Stops the code for having sent too much. */
  overflow(): never {
    this.#stop(tooMuchOutput(this.#job?.maxOutputBytes ?? 0));
  }

  /** Ends the thread, which unlike an exception is nothing that the code can catch. */
  #stop(outcome: Outcome): never {
    send({ type: 'done', outcome, reusable: false });
    process.exit();
  }
}
