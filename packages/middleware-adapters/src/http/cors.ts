import { type CorsOptions, corsSettings } from './cors-options.js';

export interface CorsVerdict {
  readonly headers: Readonly<Record<string, string>>;
  /** Set only for a preflight, which is answered without the handler. */
  readonly preflight?: 'allowed' | 'refused';
}

export type CorsPolicy = (method: string, header: (name: string) => string | undefined) => CorsVerdict;

/** One policy serves Fetch and Node, so that the two cannot differ. */
export function corsPolicy(options: CorsOptions): CorsPolicy {
  const { allowOrigins, allowCredentials, allowMethods, allowHeaders, exposeHeaders, maxAge } =
    corsSettings(options);
  const allowsAny = allowOrigins.includes('*');

  return (method, header) => {
    const origin = header('origin');
    const isPreflight =
      method === 'OPTIONS' && origin !== undefined && header('access-control-request-method') !== undefined;
    // Also on a refusal, or a cache could serve one origin's answer to another.
    const headers: Record<string, string> = { vary: 'Origin' };
    if (origin === undefined || !(allowsAny || allowOrigins.includes(origin))) {
      return isPreflight ? { headers, preflight: 'refused' } : { headers };
    }
    headers['access-control-allow-origin'] = allowsAny ? '*' : origin;
    if (allowCredentials) headers['access-control-allow-credentials'] = 'true';
    if (!isPreflight)
      return { headers: { ...headers, 'access-control-expose-headers': exposeHeaders.join(', ') } };
    headers['access-control-allow-methods'] = allowMethods.join(', ');
    headers['access-control-allow-headers'] = allowHeaders.join(', ');
    headers['access-control-max-age'] = String(maxAge);
    return { headers, preflight: 'allowed' };
  };
}
