import { createRequire } from 'node:module';
import { LockgateError } from '@lockgate/core-types';
import { hasCode } from './faults.js';

/** Fails the import of a subpath whose driver is not installed, without loading the driver. */
export function requireDriver(name: string, install: string, subpath: string): void {
  // In a bundle the driver may be inlined, with nothing on disk to find. Its first use reports it then.
  if (!import.meta.url?.endsWith('/lib/require-driver.js')) return;
  try {
    createRequire(import.meta.url).resolve(name);
  } catch (cause) {
    if (!hasCode(cause, 'MODULE_NOT_FOUND')) throw cause;
    const message = `@lockgate/crypto-store/${subpath} needs a package that is not installed. Run: npm install ${install}`;
    throw new LockgateError('config.missing_peer', message, { cause });
  }
}
