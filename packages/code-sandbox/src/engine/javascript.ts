import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { importPeer } from '@lockgate/core-types/kit';
import type { QuickJSContext } from 'quickjs-emscripten';
import { type EngineSettings, PAGES_PER_MB } from '../process/protocol.js';
import { guestSource } from './guest-source.js';
import type { Interpret, Turn } from './turn.js';

const INITIAL_MEMORY_MB = 16;
const MAX_STACK_BYTES = 2 ** 20;

/** QuickJS's JS_EVAL_FLAG_ASYNC: a script that may use `await` at its top level. */
const ASYNC_SCRIPT = 1 << 7;

const NEVER_SETTLED = JSON.stringify({
  kind: 'error',
  message: 'The code awaits a promise that nothing can settle: there are no timers and no network here.',
});

/** QuickJS's own limit misses small allocations, and once full it may be unable to say so. This notices. */
class CappedMemory extends WebAssembly.Memory {
  exhausted = false;

  override grow(pages: number): number {
    this.exhausted = true;
    const before = super.grow(pages);
    this.exhausted = false;
    return before;
  }
}

/** Runs the job and returns the guest's report. No handle is freed: the whole instance is thrown away. */
function runJob(context: QuickJSContext, prelude: string, turn: Turn): string {
  let report = NEVER_SETTLED;
  const write = context.newFunction('write', (json) => {
    turn.print(Buffer.from(JSON.parse(context.getString(json))));
  });
  const answer = context.newFunction('report', (json) => {
    report = context.getString(json);
  });
  const setUp = context.evalCode(prelude, 'prelude.js', { type: 'global' }).unwrap();
  const guest = context.callFunction(setUp, context.undefined, write, answer).unwrap();

  const { job } = turn.takeJob();
  const defined = context.callMethod(guest, 'define', [
    context.newString(JSON.stringify(job.inputs)),
    context.newNumber(job.maxDepth),
  ]);
  const evaluation = defined.error ? defined : context.evalCode(job.code, 'code.js', ASYNC_SCRIPT);
  if (evaluation.error) context.callMethod(guest, 'fail', [evaluation.error]);
  else context.callMethod(guest, 'finish', [evaluation.value]);
  context.runtime.executePendingJobs();
  return report;
}

/** QuickJS with no module loader. Its only ways out are the two functions that the prelude is handed. */
export async function loadJavaScript({ memoryMb }: EngineSettings): Promise<Interpret> {
  const peer = 'quickjs-emscripten';
  const quickjs = await importPeer(() => import('quickjs-emscripten'), peer, 'Running JavaScript');
  const besidePeer = createRequire(createRequire(import.meta.url).resolve(peer));
  const binary = await readFile(besidePeer.resolve('@jitl/quickjs-wasmfile-release-sync/wasm'));
  const wasmModule = await WebAssembly.compile(binary);
  const prelude = guestSource('javascript/prelude.js');

  return async (turn) => {
    const wasmMemory = new CappedMemory({
      initial: INITIAL_MEMORY_MB * PAGES_PER_MB,
      maximum: memoryMb * PAGES_PER_MB,
    });
    const variant = quickjs.newVariant(quickjs.RELEASE_SYNC, { wasmModule, wasmMemory });
    const context = (await quickjs.newQuickJSWASMModule(variant)).newContext();
    context.runtime.setMaxStackSize(MAX_STACK_BYTES);

    let report: string | undefined;
    try {
      report = runJob(context, prelude, turn);
    } catch (error) {
      if (!wasmMemory.exhausted) throw error;
    }
    const memoryBytes = wasmMemory.buffer.byteLength;
    return { report, codeRan: true, outOfMemory: wasmMemory.exhausted, memoryBytes };
  };
}
