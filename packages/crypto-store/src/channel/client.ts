import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect } from 'node:tls';
import { asFault } from '../lib/faults.js';
import { assertAllowed, type Endpoint } from './endpoint.js';
import { type SecureChannel, TlsChannel } from './secure-channel.js';

export interface SecureClientOptions {
  host: string;
  port: number;
  /** The name that the server's certificate must have. Default: `host`. */
  serverName?: string | undefined;
}

export async function connectTo(
  { host, port, serverName = isIP(host) ? undefined : host }: SecureClientOptions,
  endpoint: Endpoint,
): Promise<SecureChannel> {
  // Stated, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn it off.
  const socket = connect({ ...endpoint.tls, host, port, servername: serverName, rejectUnauthorized: true });
  // The socket keeps its error for the next send or receive. Unheard, it would end the process.
  socket.on('error', () => {});
  const { timeoutMs } = endpoint;
  const timer = setTimeout(
    () => socket.destroy(new Error(`no answer in ${timeoutMs} ms (timeoutMs)`)),
    timeoutMs,
  );
  try {
    await once(socket, 'secureConnect');
    const channel = new TlsChannel(socket, endpoint);
    assertAllowed(channel.peer, endpoint);
    await channel.awaitGreeting();
    return channel;
  } catch (cause) {
    socket.destroy();
    throw asFault(cause, 'channel.failed', `Could not connect to ${host}:${port}`);
  } finally {
    clearTimeout(timer);
  }
}
