import { LockgateError, type Middleware } from '@lockgate/core-types';
import { parseOptions } from '@lockgate/core-types/kit';
import { OutputGuard, type OutputGuardOptions } from '@lockgate/guards';
import * as v from 'valibot';
import { Masking } from './masking.js';

export interface OutgoingOptions extends Omit<OutputGuardOptions, 'sanitise'> {
  /** `redact` removes each value. `mask` swaps it for a placeholder that can be restored. Default `redact`. */
  mode?: 'redact' | 'mask' | undefined;
  /** With `mask`: the tools whose arguments get the real values. Such a call counts as private. */
  restoreIn?: readonly string[] | undefined;
}

const OptionsSchema = v.looseObject({
  mode: v.optional(v.picklist(['redact', 'mask']), 'redact'),
  restoreIn: v.optional(v.array(v.string()), []),
});

/** Keeps secrets and personal details out of what goes to a model: prompts, history and tool results. */
export function outgoingMiddleware(options: OutgoingOptions): Middleware {
  const { mode, restoreIn, ...guardOptions } = parseOptions(OptionsSchema, options, 'outgoing');
  const guard = new OutputGuard({ scanHarmful: false, ...guardOptions });
  if (mode === 'mask') return new Masking(guard, restoreIn);
  if (restoreIn.length > 0)
    throw new LockgateError('config.invalid', 'outgoing: "restoreIn" needs mode "mask".');
  return {
    name: 'outgoing-redaction',
    input: (text) => guard.redact(text),
    toolResult: (value) => guard.redactValue(value),
  };
}
