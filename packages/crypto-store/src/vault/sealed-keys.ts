import { LockgateError } from '@lockgate/core-types';
import { type Keyring, keyringOf } from '../encryption/keyring.js';
import { newerVersion } from '../lib/faults.js';

const VERSION = 1;
const PLACE = { associatedData: JSON.stringify(['vault']) };

/** Longer than 32 bytes, so that a master password of any length is stretched with a random salt. */
const PASSWORD_PREFIX = 'lockgate vault master password 1:';

export interface KeyVersion {
  apiKey: string;
  /** Milliseconds since the epoch. */
  createdAt: number;
}

export interface ServiceKeys {
  service: string;
  /** The key in use, then the ones it replaced, newest first. */
  keys: [KeyVersion, ...KeyVersion[]];
}

/** Seals a service's keys, with its name and their ages, under the master password. */
export class KeySealer {
  readonly #keyring: Keyring;

  constructor(masterPassword: string) {
    this.#keyring = keyringOf(PASSWORD_PREFIX + masterPassword);
  }

  seal(keys: ServiceKeys): Promise<string> {
    return this.#keyring.encrypt(JSON.stringify({ v: VERSION, ...keys }), PLACE);
  }

  /** `where` names the value in an error. `belongs` says whether a service's keys may stand there. */
  async open(sealed: string, where: string, belongs: (service: string) => boolean): Promise<ServiceKeys> {
    const text = await this.#keyring.decrypt(sealed, PLACE).catch((cause: unknown) => {
      if (LockgateError.isInstance(cause) && cause.code === 'format.newer_version') throw cause;
      const message = `Could not open ${where}: the master password is wrong, or the value was changed.`;
      throw new LockgateError('crypto.decrypt_failed', message, { cause });
    });
    const { v: version, service, keys } = JSON.parse(text) as ServiceKeys & { v: number };
    if (version > VERSION) throw newerVersion(where, version, VERSION);
    if (!belongs(service)) {
      throw new LockgateError(
        'crypto.decrypt_failed',
        `Could not open ${where}: it holds another service's key.`,
      );
    }
    return { service, keys };
  }
}
