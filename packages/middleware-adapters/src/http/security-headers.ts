import type { IncomingMessage, ServerResponse } from 'node:http';
import { parseOptions } from '@lockgate/core-types/kit';
import helmet from 'helmet';
import * as v from 'valibot';
import { HeaderNameSchema } from './cors-options.js';
import { type HeaderList, setOnNode, withHeaders } from './set-headers.js';

/** By header name: another value, or `false` to leave the header out. */
export type SecurityHeaderOptions = Readonly<Record<string, string | false>>;

const OptionsSchema = v.record(
  HeaderNameSchema,
  v.union([v.literal(false), v.pipe(v.string(), v.regex(/^[ -~]*$/, 'Expected one line of ASCII'))]),
);

/** These five are fixed, whatever a release of helmet would choose. */
const FIXED = {
  'content-security-policy': "default-src 'self'",
  'strict-transport-security': 'max-age=31536000; includeSubDomains',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'x-xss-protection': '1; mode=block',
};

/** Helmet's defaults do not depend on the request, so one run gives a list that serves Fetch as well. */
function helmetHeaders(): [string, string][] {
  const headers: [string, string][] = [];
  const recorder = {
    setHeader: (name: string, value: string) => headers.push([name, value]),
    removeHeader() {},
  };
  helmet()({} as IncomingMessage, recorder as unknown as ServerResponse, () => {});
  return headers;
}

let helmetDefaults: [string, string][] | undefined;

export function securityHeaders(options: SecurityHeaderOptions): HeaderList {
  const changes = parseOptions(OptionsSchema, options, 'Security headers');
  helmetDefaults ??= helmetHeaders();
  const headers = new Map<string, string>();
  for (const [name, value] of [...helmetDefaults, ...Object.entries(FIXED), ...Object.entries(changes)]) {
    if (value === false) headers.delete(name.toLowerCase());
    else headers.set(name.toLowerCase(), value);
  }
  return Object.fromEntries(headers);
}

/**
 * Adds the security headers that a response does not have yet. A Fetch response is copied, so use the one
 * that is returned.
 *
 * @example
 * return addSecurityHeaders(Response.json({ ok: true }));
 */
export function addSecurityHeaders(response: Response, options?: SecurityHeaderOptions): Response;
export function addSecurityHeaders<Res extends ServerResponse>(
  response: Res,
  options?: SecurityHeaderOptions,
): Res;
export function addSecurityHeaders(
  response: Response | ServerResponse,
  options: SecurityHeaderOptions = {},
): Response | ServerResponse {
  const headers = securityHeaders(options);
  if (!('setHeader' in response)) return withHeaders(response, headers);
  setOnNode(response, headers);
  return response;
}
