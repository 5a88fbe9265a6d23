import { RefusalError } from '@lockgate/core-types';
import { errors, type JWTPayload, jwtVerify, SignJWT } from 'jose';
import * as v from 'valibot';

const ALGORITHM = 'HS256';
/** RFC 7518 asks for a key as long as the hash. */
const MIN_SECRET_BYTES = 32;
const MAX_TOKEN_LENGTH = 16_384;

export const SecretSchema = v.pipe(
  v.union([v.string(), v.instance(Uint8Array)], 'Expected a string or a Uint8Array'),
  v.transform((secret) => Uint8Array.from(typeof secret === 'string' ? Buffer.from(secret) : secret)),
  v.check(
    (bytes) => bytes.length >= MIN_SECRET_BYTES,
    `The secret must have at least ${MIN_SECRET_BYTES} bytes (make one with: openssl rand -base64 32)`,
  ),
);

export interface TokenClaims {
  /** The user. */
  readonly sub: string;
  readonly tenant?: string | undefined;
  /** The token's own id. */
  readonly jti: string;
  /** Seconds since the epoch. */
  readonly iat: number;
  readonly exp: number;
}

const ClaimsSchema = v.object({
  sub: v.pipe(v.string(), v.nonEmpty()),
  tenant: v.optional(v.string()),
  jti: v.string(),
  iat: v.number(),
  exp: v.number(),
});

export interface TenantOption {
  tenant?: string | undefined;
}

const invalid = (cause?: unknown): RefusalError =>
  new RefusalError('auth.token_invalid', 'The token is not valid.', { cause });

export function newClaims(sub: string, tenant: string | undefined, lifetimeSeconds: number): TokenClaims {
  const iat = Math.floor(Date.now() / 1000);
  return { sub, tenant, jti: crypto.randomUUID(), iat, exp: iat + Math.ceil(lifetimeSeconds) };
}

/** Signs and checks one kind of token. The audience keeps the kinds apart when they share a secret. */
export class TokenSigner {
  readonly #secret: Uint8Array;
  readonly #audience: string;

  constructor(secret: Uint8Array, audience: string) {
    this.#secret = secret;
    this.#audience = audience;
  }

  sign(claims: TokenClaims): Promise<string> {
    return new SignJWT({ ...claims, aud: this.#audience })
      .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
      .sign(this.#secret);
  }

  /** When `expected` has a `tenant` key, even an undefined one, the token's tenant must equal it. */
  async verify(token: string, expected: TenantOption = {}): Promise<TokenClaims> {
    const claims = v.safeParse(ClaimsSchema, await this.#payloadOf(token));
    if (!claims.success) throw invalid();
    if ('tenant' in expected && claims.output.tenant !== expected.tenant) {
      throw new RefusalError('auth.wrong_tenant', 'The token was issued for another tenant.');
    }
    return claims.output;
  }

  async #payloadOf(token: string): Promise<JWTPayload> {
    if (typeof token !== 'string' || token.length > MAX_TOKEN_LENGTH) throw invalid();
    try {
      const options = { algorithms: [ALGORITHM], audience: this.#audience };
      return (await jwtVerify(token, this.#secret, options)).payload;
    } catch (cause) {
      if (!(cause instanceof errors.JWTExpired)) throw invalid(cause);
      throw new RefusalError('auth.token_expired', 'The token has expired.', { cause });
    }
  }
}
