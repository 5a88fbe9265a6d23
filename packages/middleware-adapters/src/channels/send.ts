import { setTimeout as sleep } from 'node:timers/promises';
import { LockgateError } from '@lockgate/core-types';
import { isRecord } from '@lockgate/core-types/kit';
import { inertText } from './inert-text.js';

const MAX_REPLY_BYTES = 8 * 2 ** 20;
const MAX_FAILURES = 4;
const FIRST_BACKOFF_MS = 250;
/** A longer timer would overflow and fire at once. */
const MAX_WAIT_MS = 2 ** 31 - 1;

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  readonly body: Buffer;
  /** Undefined when the body is not JSON. */
  readonly json: unknown;
}

export interface Outgoing {
  /** Names the service in errors. The URL may hold a token, so no error quotes it. */
  readonly service: string;
  readonly url: string;
  /** Called for each attempt, so that a signature is fresh. */
  init(): RequestInit;
  /** For a service that gives the wait in the body. */
  retryAfterSeconds?(json: unknown): number | undefined;
  readonly signal: AbortSignal;
}

export function channelFailed(service: string, why: string): LockgateError {
  return new LockgateError('approval.channel_failed', `${service} ${inertText(why)}.`);
}

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

async function attempt({ service, url, init, signal }: Outgoing): Promise<Reply> {
  // A redirect would carry the arguments to a host that nobody configured.
  const response = await fetch(url, { ...init(), signal, redirect: 'manual' });
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw channelFailed(service, `sent more than ${MAX_REPLY_BYTES} bytes`);
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  return { status: response.status, headers: response.headers, body, json: parseJson(body) };
}

/** Reads `Retry-After`, which is a number of seconds or a date. */
function retryAfterMs(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || 0;
}

/** Waits for as long as the reply asks, and at least `leastMs`. */
export function pause(leastMs: number, reply: Reply | undefined, signal: AbortSignal): Promise<void> {
  const ms = Math.max(leastMs, reply ? retryAfterMs(reply.headers) : 0);
  return sleep(Math.min(ms, MAX_WAIT_MS), undefined, { signal });
}

/** Sends a request. It waits out a rate limit for as long as `signal` allows, and a fault a few times. */
export async function send(outgoing: Outgoing): Promise<Reply> {
  const { service, signal } = outgoing;
  for (let failures = 0; ; ) {
    let reply: Reply | undefined;
    let fault: string;
    try {
      reply = await attempt(outgoing);
      if (reply.status !== 429 && reply.status < 500) return reply;
      fault = `answered HTTP ${reply.status}`;
    } catch (error) {
      if (signal.aborted || LockgateError.isInstance(error)) throw error;
      const code = isRecord(error) && isRecord(error.cause) ? error.cause.code : undefined;
      fault = `could not be reached (${code ?? 'network error'})`;
    }
    if (reply?.status === 429) {
      await pause(Math.max(outgoing.retryAfterSeconds?.(reply.json) ?? 0, 1) * 1000, reply, signal);
    } else {
      if (++failures === MAX_FAILURES) throw channelFailed(service, fault);
      await pause(FIRST_BACKOFF_MS * 2 ** (failures - 1), reply, signal);
    }
  }
}
