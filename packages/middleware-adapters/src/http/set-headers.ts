import type { ServerResponse } from 'node:http';

/** Values by lower-case name. */
export type HeaderList = Readonly<Record<string, string>>;

/** The application's own value stands, since it knows the page. `Vary` is a list, and is joined. */
function merge(name: string, present: string | undefined, ours: string): string {
  if (present === undefined) return ours;
  if (name !== 'vary') return present;
  const isListed = present
    .split(',')
    .some((each) => ['*', ours.toLowerCase()].includes(each.trim().toLowerCase()));
  return isListed ? present : `${present}, ${ours}`;
}

export function setOnNode(response: ServerResponse, headers: HeaderList): void {
  response.removeHeader('x-powered-by');
  for (const [name, value] of Object.entries(headers)) {
    response.setHeader(name, merge(name, response.getHeader(name)?.toString(), value));
  }
}

/** Copies the response, since the headers of a redirect or a fetched one cannot be changed. */
export function withHeaders(response: Response, headers: HeaderList, dropPrefix?: string): Response {
  // An upgrade to a WebSocket, or a network error, cannot be constructed again.
  if (response.status < 200) return response;
  const copy = new Response(response.body, response);
  for (const name of [...copy.headers.keys()]) {
    if (name === 'x-powered-by' || (dropPrefix && name.startsWith(dropPrefix))) copy.headers.delete(name);
  }
  for (const [name, value] of Object.entries(headers)) {
    copy.headers.set(name, merge(name, copy.headers.get(name) ?? undefined, value));
  }
  return copy;
}
