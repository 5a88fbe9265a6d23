import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** Serves on loopback until the test ends, and returns the address. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export interface Received {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** Like `serve`, for a stand-in that answers with a Fetch response. */
export function serveApi(answer: (request: Received) => Response | Promise<Response>): Promise<string> {
  return serve(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const reply = await answer({ path: request.url ?? '', headers: request.headers, body });
    response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
  });
}
