import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext, type SecureContextOptions } from 'node:tls';
import { errorMessage } from '@lockgate/core-types/kit';
import { asFault } from '../lib/faults.js';
import { markedEncoding } from '../lib/resaved.js';

/** Each of `cert`, `key` and `ca` is needed, as PEM text or as the path of a PEM file. */
export interface CredentialOptions {
  cert?: string | undefined;
  certPath?: string | undefined;
  key?: string | undefined;
  keyPath?: string | undefined;
  /** The authority that signs your agents' certificates. No other is trusted. */
  ca?: string | undefined;
  caPath?: string | undefined;
}

function readText(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(markedEncoding(bytes)).decode(bytes);
}

/** OpenSSL refuses the indentation and blank lines that PEM picks up in a YAML file or an editor. */
const tidy = (pem: string): string =>
  `${pem
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n')}\n`;

function loadPem(options: CredentialOptions, part: 'cert' | 'key' | 'ca'): string {
  const [given, file] = [options[part], options[`${part}Path`]];
  if ((given === undefined) === (file === undefined)) {
    throw new Error(`give either "${part}" or "${part}Path"`);
  }
  const pem = tidy(given ?? readText(file as string));
  try {
    // Node passes over a `ca` that it cannot read, and given an empty one it trusts every public authority.
    if (part === 'key') createPrivateKey(pem);
    else new X509Certificate(pem);
    return pem;
  } catch (cause) {
    const wanted = part === 'key' ? 'an unencrypted private key' : 'a certificate';
    throw new Error(`${file ?? `"${part}"`} is not ${wanted} in PEM (${errorMessage(cause)})`, { cause });
  }
}

export function loadCredentials(options: CredentialOptions, owner: string): SecureContextOptions {
  try {
    const [cert, key, ca] = [loadPem(options, 'cert'), loadPem(options, 'key'), loadPem(options, 'ca')];
    const tls: SecureContextOptions = { cert, key, ca, minVersion: 'TLSv1.3' };
    createSecureContext(tls); // Throws if the key is not the certificate's.
    return tls;
  } catch (cause) {
    throw asFault(cause, 'config.invalid', `${owner}: the certificates could not be loaded`);
  }
}
