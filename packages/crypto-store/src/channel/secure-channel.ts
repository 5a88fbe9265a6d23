import type { TLSSocket } from 'node:tls';
import { LockgateError } from '@lockgate/core-types';
import { ByteReader } from '../lib/byte-reader.js';
import { asFault, newerVersion } from '../lib/faults.js';
import { encodeFrame, readFrame } from './frames.js';

const VERSION = 1;
const GREETING = `lockgate-channel ${VERSION}`;
const MAX_GREETING_BYTES = 64;

/** Who is at the other end, as their certificate says. */
export interface ChannelPeer {
  /** The subject's common name. */
  readonly name: string | undefined;
  /** SHA-256 of the certificate, as `AB:CD:…`. */
  readonly fingerprint: string;
}

/** Messages to and from one authenticated agent. Iterate over it to receive until the other side closes. */
export interface SecureChannel extends AsyncIterable<string> {
  readonly peer: ChannelPeer;
  /** Resolves once the message is handed to the network. */
  send(message: string): Promise<void>;
  /** The next message, or `undefined` once the other side has closed. Nothing is read until it is asked for. */
  receive(): Promise<string | undefined>;
  /** Sends what is waiting, and closes. */
  close(): Promise<void>;
}

export interface ChannelLimits {
  maxMessageBytes: number;
  timeoutMs: number;
}

export function peerOf(socket: TLSSocket): ChannelPeer {
  const { subject, fingerprint256 } = socket.getPeerCertificate();
  // A subject with several common names gives a list, and then has no one name.
  return { name: typeof subject?.CN === 'string' ? subject.CN : undefined, fingerprint: fingerprint256 };
}

export class TlsChannel implements SecureChannel {
  readonly peer: ChannelPeer;
  readonly #socket: TLSSocket;
  readonly #reader: ByteReader;
  readonly #limits: ChannelLimits;
  #lastReceive: Promise<unknown> = Promise.resolve();
  #closedHere = false;

  constructor(socket: TLSSocket, limits: ChannelLimits) {
    this.peer = peerOf(socket);
    this.#socket = socket.setNoDelay().setKeepAlive(true, limits.timeoutMs);
    this.#reader = new ByteReader(socket.iterator({ destroyOnReturn: false }));
    this.#limits = limits;
  }

  /** In TLS 1.3 a client finishes before the server has judged its certificate. This tells it the verdict. */
  greet(): Promise<void> {
    return this.#write(encodeFrame(GREETING, MAX_GREETING_BYTES));
  }

  async awaitGreeting(): Promise<void> {
    const greeting = await readFrame(this.#reader, MAX_GREETING_BYTES);
    if (greeting === GREETING) return;
    if (greeting === undefined)
      throw new Error('the server closed the connection, and may not accept this certificate');
    const version = Number(/^lockgate-channel (\d{1,6})$/.exec(greeting)?.[1]);
    throw version > VERSION
      ? newerVersion('The channel', version, VERSION)
      : new Error('it is not a channel server');
  }

  async send(message: string): Promise<void> {
    await this.#write(encodeFrame(message, this.#limits.maxMessageBytes));
  }

  /** Calls take turns. After a bad frame nothing that follows can be trusted, so every later one fails too. */
  receive(): Promise<string | undefined> {
    const receiving = this.#lastReceive.then(async () => {
      try {
        return await readFrame(this.#reader, this.#limits.maxMessageBytes);
      } catch (cause) {
        if (this.#closedHere) return undefined;
        this.#socket.destroy();
        throw asFault(cause, 'channel.failed', 'Could not receive');
      }
    });
    this.#lastReceive = receiving;
    return receiving;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    for (let message = await this.receive(); message !== undefined; message = await this.receive())
      yield message;
  }

  async close(): Promise<void> {
    this.#closedHere = true;
    const socket = this.#socket;
    if (socket.closed) return;
    // A peer that has stopped reading must not keep us here.
    const timer = setTimeout(() => socket.destroy(), this.#limits.timeoutMs);
    await new Promise((resolve) => socket.once('close', resolve).destroySoon());
    clearTimeout(timer);
  }

  #write(frame: Buffer): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.#socket.writable)
        return reject(new LockgateError('channel.closed', 'The channel is closed.'));
      this.#socket.write(frame, (error) =>
        error ? reject(asFault(error, 'channel.failed', 'Could not send')) : resolve(),
      );
    });
  }
}
