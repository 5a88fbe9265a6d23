import type { LockgateError } from '@lockgate/core-types';
import { callable, parseOptions, positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';
import { PathSchema, TimeoutSchema } from '../lib/option-schemas.js';
import { connectTo, type SecureClientOptions } from './client.js';
import { type CredentialOptions, loadCredentials } from './credentials.js';
import type { Endpoint } from './endpoint.js';
import type { SecureChannel } from './secure-channel.js';
import { listen, type SecureServer, type SecureServerOptions } from './server.js';

export interface SecureAgentCommunicationOptions extends CredentialOptions {
  /** The common names that may be at the other end. Default: any that `ca` signed. */
  allowedPeers?: readonly string[] | undefined;
  /** Default 16 MiB. */
  maxMessageBytes?: number | undefined;
  /** For connecting and for closing. Default 30,000. */
  timeoutMs?: number | undefined;
}

const OWNER = 'SecureAgentCommunication';
const LONGEST_MESSAGE_BYTES = 500 * 2 ** 20;

const pem = v.optional(v.string());
const path = v.optional(PathSchema);
const name = v.pipe(v.string(), v.nonEmpty('Expected a name or an address'));
const port = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65_535));

const OptionsSchema = v.strictObject({
  cert: pem,
  certPath: path,
  key: pem,
  keyPath: path,
  ca: pem,
  caPath: path,
  allowedPeers: v.optional(v.array(v.string())),
  maxMessageBytes: v.optional(v.pipe(positiveInteger(), v.maxValue(LONGEST_MESSAGE_BYTES)), 16 * 2 ** 20),
  timeoutMs: TimeoutSchema,
});

const ServerSchema = v.strictObject({
  host: v.optional(name),
  port,
  onChannel: callable<SecureServerOptions['onChannel']>(),
  onError: v.optional(callable<(error: LockgateError) => void>()),
});

const ClientSchema = v.strictObject({ host: name, port, serverName: v.optional(name) });

/**
 * Messages between agents over TLS 1.3, where both sides show a certificate.
 *
 * @example
 * const agent = new SecureAgentCommunication({ certPath: 'agent.crt', keyPath: 'agent.key', caPath: 'ca.crt' });
 * const channel = await agent.createSecureClient({ host: 'planner.internal', port: 8443 });
 * await channel.send('status?');
 * const answer = await channel.receive();
 */
export class SecureAgentCommunication {
  readonly #endpoint: Endpoint;

  constructor(options: SecureAgentCommunicationOptions) {
    const settings = parseOptions(OptionsSchema, options, OWNER);
    const { allowedPeers, maxMessageBytes, timeoutMs } = settings;
    this.#endpoint = { tls: loadCredentials(settings, OWNER), allowedPeers, maxMessageBytes, timeoutMs };
  }

  async createSecureServer(options: SecureServerOptions): Promise<SecureServer> {
    return listen(parseOptions(ServerSchema, options, 'createSecureServer'), this.#endpoint);
  }

  /** Resolves once both sides have accepted each other. */
  async createSecureClient(options: SecureClientOptions): Promise<SecureChannel> {
    return connectTo(parseOptions(ClientSchema, options, 'createSecureClient'), this.#endpoint);
  }
}
