import * as v from 'valibot';
import { channelFailed, pause, send } from './send.js';

const LONG_POLL_SECONDS = 25;
/** Keeps a server that ignores the long poll from being asked in a tight loop. */
const IDLE_PAUSE_MS = 250;

const EnvelopeSchema = v.object({
  ok: v.boolean(),
  result: v.optional(v.unknown()),
  description: v.optional(v.string()),
});
const FloodSchema = v.object({ parameters: v.object({ retry_after: v.number() }) });
const PressSchema = v.object({
  id: v.string(),
  from: v.object({ id: v.number() }),
  data: v.optional(v.string()),
});
const UpdatesSchema = v.array(v.object({ update_id: v.number(), callback_query: v.optional(PressSchema) }));

export type ButtonPress = v.InferOutput<typeof PressSchema>;

export interface PressListener {
  /** Returns the notice for whoever pressed, or nothing if the button is not this listener's. */
  onPress(press: ButtonPress): string | undefined;
  onError(error: unknown): void;
}

/** Telegram hands each update to one reader, so all the questions of a bot must share one. */
const readers = new Map<string, { listeners: Set<PressListener>; stop: AbortController }>();

/** The few calls of the Bot API that approvals need. */
export class TelegramBot {
  readonly #url: string;

  constructor(baseUrl: string, token: string) {
    this.#url = `${baseUrl}/bot${token}`;
  }

  async call<Schema extends v.GenericSchema>(
    method: string,
    fields: object,
    schema: Schema,
    signal: AbortSignal,
  ): Promise<v.InferOutput<Schema>> {
    const { status, json } = await send({
      service: 'Telegram',
      url: `${this.#url}/${method}`,
      init: () => ({
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(fields),
      }),
      retryAfterSeconds: (body) => (v.is(FloodSchema, body) ? body.parameters.retry_after : undefined),
      signal,
    });
    if (!v.is(EnvelopeSchema, json))
      throw channelFailed('Telegram', `answered ${method} with HTTP ${status}`);
    if (!json.ok) throw channelFailed('Telegram', `refused ${method}: ${json.description}`);
    const result = v.safeParse(schema, json.result);
    if (!result.success) throw channelFailed('Telegram', `answered ${method} in an unknown form`);
    return result.output;
  }

  /** Passes button presses to `listener` until the returned function is called. */
  listen(listener: PressListener): () => void {
    const running = readers.get(this.#url);
    const reader = running ?? { listeners: new Set<PressListener>(), stop: new AbortController() };
    const { listeners, stop } = reader;
    const retire = (): void => {
      if (readers.get(this.#url) === reader) readers.delete(this.#url);
      stop.abort();
    };
    listeners.add(listener);
    if (!running) {
      readers.set(this.#url, reader);
      this.#read(listeners, stop.signal).catch((error: unknown) => {
        retire();
        for (const each of listeners) each.onError(error);
      });
    }
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) retire();
    };
  }

  async #read(listeners: ReadonlySet<PressListener>, signal: AbortSignal): Promise<never> {
    for (let offset = 0; ; ) {
      const fields = { offset, timeout: LONG_POLL_SECONDS, allowed_updates: ['callback_query'] };
      const updates = await this.call('getUpdates', fields, UpdatesSchema, signal);
      for (const { update_id, callback_query: press } of updates) {
        offset = update_id + 1;
        if (press) this.#acknowledge(press, [...listeners].map((each) => each.onPress(press)).find(Boolean));
      }
      if (updates.length === 0) await pause(IDLE_PAUSE_MS, undefined, signal);
    }
  }

  #acknowledge({ id }: ButtonPress, text = 'This request is no longer open.'): void {
    const timeout = AbortSignal.timeout(10_000);
    // This only stops the button's spinner, and Telegram refuses it for any old press.
    this.call('answerCallbackQuery', { callback_query_id: id, text }, v.unknown(), timeout).catch(() => {});
  }
}
