import { LockgateError } from '@lockgate/core-types';
import { type Environment, envFlag, processEnv } from '@lockgate/core-types/kit';
import { AESEncryptionProvider } from './aes-encryption-provider.js';

/**
 * The provider that `LOCKGATE_ENCRYPTION_ENABLED` and `LOCKGATE_ENCRYPTION_KEY` describe, or `undefined` when
 * encryption is off. Enabled with no key is an error.
 *
 * @example
 * const provider = createEncryptionProviderFromConfig();
 * const store = provider ? new EncryptedMemoryStore(files, provider) : files;
 */
export function createEncryptionProviderFromConfig(
  env: Environment = processEnv(),
): AESEncryptionProvider | undefined {
  if (!envFlag('LOCKGATE_ENCRYPTION_ENABLED', env)) return undefined;
  const key = env.LOCKGATE_ENCRYPTION_KEY;
  if (!key?.trim()) {
    const message = 'LOCKGATE_ENCRYPTION_ENABLED is on, but LOCKGATE_ENCRYPTION_KEY is empty or not set.';
    throw new LockgateError('config.invalid', message);
  }
  return new AESEncryptionProvider({ key });
}

let shared: AESEncryptionProvider | undefined;

/**
 * One provider for the whole process, made from the environment by the first call that finds encryption on.
 *
 * @example
 * const sealed = await defaultEncryptionProvider()?.encrypt('hello');
 */
export function defaultEncryptionProvider(): AESEncryptionProvider | undefined {
  shared ??= createEncryptionProviderFromConfig();
  return shared;
}
