import express from 'express';
import { expect, test } from 'vitest';
import { serve } from '../../test/loopback.js';
import { addCorsMiddleware, addSecurityHeaders, secureFetch } from './index.js';

const APP = 'https://app.example.com';
const fromApp = () => new Request('https://api.example.com', { headers: { origin: APP } });

test.each([
  [{ allowOrigins: ['*'], allowCredentials: true }, 'cannot go with allowCredentials'],
  [
    { allowOrigins: [APP, '*'], env: { LOCKGATE_CORS_ALLOW_CREDENTIALS: '1' } },
    'cannot go with allowCredentials',
  ],
  [{ allowOrigins: [`${APP}/`] }, 'no path'],
  [{ allowOrigins: ['null'] }, 'Expected an origin'],
  [{ allowOrigins: ['https://*.example.com'] }, 'Expected an origin'],
  [{ allowHeaders: ['a\r\nb: c'] }, 'one name'],
  [{ env: { LOCKGATE_CORS_ALLOWED_ORIGINS: APP } }, 'LOCKGATE_CORS_ALLOWED_ORIGINS must be JSON'],
  [{ env: { LOCKGATE_CORS_MAX_AGE: '-1' } }, 'LOCKGATE_CORS_MAX_AGE'],
])('the CORS options %j are refused', (options, message) => {
  expect(() => addCorsMiddleware(express(), options)).toThrow(message);
});

test('addCorsMiddleware adds CORS alone, and "*" does not echo the origin', async () => {
  const app = express();
  addCorsMiddleware(app, { allowOrigins: ['*'] });
  const { headers } = await fetch(await serve(app.use((_request, response) => response.end())), {
    headers: { origin: APP },
  });
  expect([headers.get('access-control-allow-origin'), headers.get('x-frame-options')]).toEqual(['*', null]);
});

test('a Fetch handler keeps its stream, cookies, arguments and own CSP, but cannot widen CORS', async () => {
  const stream = new TransformStream();
  const headers = [
    ['set-cookie', 'a=1'],
    ['set-cookie', 'b=2'],
    ['vary', 'Accept'],
    ['content-security-policy', "default-src 'none'"],
    ['access-control-allow-origin', '*'],
  ] as [string, string][];
  const handler = secureFetch(
    (_request, status: number) => new Response(stream.readable, { status, headers }),
  );
  const response = await handler(fromApp(), 201);
  void stream.writable.getWriter().write(Uint8Array.of(7));
  expect((await response.body!.getReader().read()).value).toEqual(Uint8Array.of(7));
  expect([response.status, response.headers.getSetCookie()]).toEqual([201, ['a=1', 'b=2']]);
  expect(
    ['vary', 'content-security-policy', 'access-control-allow-origin'].map((name) =>
      response.headers.get(name),
    ),
  ).toEqual(['Accept, Origin', "default-src 'none'", null]);
});

test('addSecurityHeaders takes a redirect, a Node response and changes', async () => {
  const changes = { 'X-Frame-Options': 'SAMEORIGIN', 'X-XSS-Protection': false } as const;
  const redirect = addSecurityHeaders(Response.redirect(APP), changes);
  expect([redirect.status, redirect.headers.get('location')]).toEqual([302, `${APP}/`]);
  const fromNode = await fetch(
    await serve((_request, response) => addSecurityHeaders(response, changes).end()),
  );
  for (const { headers } of [redirect, fromNode]) {
    expect(
      ['x-frame-options', 'x-xss-protection', 'x-content-type-options'].map((name) => headers.get(name)),
    ).toEqual(['SAMEORIGIN', null, 'nosniff']);
  }
  expect(() => addSecurityHeaders(new Response(), { 'X-Note': 'a\r\nb: c' })).toThrow('one line');
});
