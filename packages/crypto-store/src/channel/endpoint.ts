import type { SecureContextOptions } from 'node:tls';
import type { ChannelLimits, ChannelPeer } from './secure-channel.js';

/** What both ends of a channel are set up with. */
export interface Endpoint extends ChannelLimits {
  tls: SecureContextOptions;
  allowedPeers: readonly string[] | undefined;
}

export function assertAllowed({ name, fingerprint }: ChannelPeer, { allowedPeers }: Endpoint): void {
  if (!allowedPeers || (name !== undefined && allowedPeers.includes(name))) return;
  throw new Error(`the name in the certificate ${fingerprint} is not in "allowedPeers"`);
}
