// The thread that runs the interpreters: one fresh instance for each job, started before the job arrives.
import { setImmediate } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import { LockgateError } from '@lockgate/core-types';
import { errorMessage } from '@lockgate/core-types/kit';
import type { EngineSettings } from '../process/protocol.js';
import { send } from './channel.js';
import { loadJavaScript } from './javascript.js';
import { loadPython } from './python.js';
import { Turn } from './turn.js';

const settings: EngineSettings = workerData;

try {
  const interpret = await (settings.language === 'python' ? loadPython() : loadJavaScript(settings));
  for (;;) {
    await new Turn(settings).play(interpret);
    await setImmediate(); // Lets V8 finish freeing the last instance.
  }
} catch (error) {
  send(
    LockgateError.isInstance(error)
      ? { type: 'fault', code: error.code, message: error.message }
      : { type: 'fault', code: 'sandbox.unavailable', message: `The engine failed: ${errorMessage(error)}` },
  );
}
