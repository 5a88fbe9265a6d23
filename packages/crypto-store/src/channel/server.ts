import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import { createServer, type TLSSocket } from 'node:tls';
import type { LockgateError, MaybePromise } from '@lockgate/core-types';
import { errorMessage, warn } from '@lockgate/core-types/kit';
import { asFault } from '../lib/faults.js';
import { assertAllowed, type Endpoint } from './endpoint.js';
import { type SecureChannel, TlsChannel } from './secure-channel.js';

export interface SecureServerOptions {
  /** Default `127.0.0.1`. */
  host?: string | undefined;
  /** 0 takes any free port. */
  port: number;
  /** Called for each authenticated agent. If it throws, that channel is closed. */
  onChannel(channel: SecureChannel): MaybePromise<void>;
  /** Told of refused connections, and of what `onChannel` throws. Default: a process warning. */
  onError?: ((error: LockgateError) => void) | undefined;
}

export interface SecureServer {
  readonly host: string;
  readonly port: number;
  /** Stops listening, and closes every channel. */
  close(): Promise<void>;
}

export async function listen(
  { host = '127.0.0.1', port, onChannel, onError = (error) => warn(error.message) }: SecureServerOptions,
  endpoint: Endpoint,
): Promise<SecureServer> {
  const sockets = new Set<Socket>();
  const channels = new Set<TlsChannel>();
  let closing: Promise<void> | undefined;

  function report(cause: unknown, what: string): void {
    try {
      if (!closing) onError(asFault(cause, 'channel.failed', what));
    } catch (error) {
      warn(`onError threw: ${errorMessage(error)}`);
    }
  }

  async function serve(socket: TLSSocket): Promise<void> {
    socket.on('error', () => {});
    const channel = new TlsChannel(socket, endpoint);
    channels.add(channel);
    socket.once('close', () => channels.delete(channel));
    assertAllowed(channel.peer, endpoint);
    await channel.greet();
    await onChannel(channel);
  }

  const server = createServer({
    ...endpoint.tls,
    requestCert: true,
    rejectUnauthorized: true,
    handshakeTimeout: endpoint.timeoutMs,
  });
  server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  server.on('tlsClientError', (error, socket) => {
    socket.destroy();
    report(socket.authorizationError ? String(socket.authorizationError) : error, 'Refused a connection');
  });
  server.on('secureConnection', (socket) =>
    serve(socket).catch((error: unknown) => {
      socket.destroy();
      report(error, 'Closed a channel');
    }),
  );
  await once(server.listen(port, host), 'listening').catch((cause: unknown) => {
    throw asFault(cause, 'channel.failed', `Could not listen on ${host}:${port}`);
  });
  server.on('error', (error) => report(error, 'The server failed'));

  async function close(): Promise<void> {
    const stopped = new Promise((resolve) => server.close(resolve));
    await Promise.all(Array.from(channels, (channel) => channel.close()));
    for (const socket of sockets) socket.destroy();
    await stopped;
  }

  return {
    host,
    port: (server.address() as AddressInfo).port,
    close() {
      closing ??= close();
      return closing;
    },
  };
}
