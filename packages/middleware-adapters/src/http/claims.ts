import { LockgateError } from '@lockgate/core-types';
import type { TokenClaims } from '@lockgate/labels-policy';

const admitted = new WeakMap<object, TokenClaims>();

export function rememberClaims(request: object, claims: TokenClaims): void {
  admitted.set(request, claims);
}

/**
 * The claims of the token that a request was let in with. It throws for a request that no `auth` option
 * checked, so that a route which was left unguarded fails.
 *
 * @example
 * const { sub, tenant } = claimsOf(request);
 * const session = security.session({ id, user: sub, tenant });
 */
export function claimsOf(request: object): TokenClaims {
  const claims = admitted.get(request);
  if (claims) return claims;
  const message = 'claimsOf(): this request did not pass secureFetch or secureNode with the option "auth".';
  throw new LockgateError('config.invalid', message);
}
