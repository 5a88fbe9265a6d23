import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import * as net from 'node:net';
import * as tls from 'node:tls';
import { expect, test, vi } from 'vitest';
import { makeAuthority } from '../../test/certificates.js';
import { closing, collect, fault, range, scratchPath } from '../../test/scratch.js';
import { SecureAgentCommunication } from '../index.js';

const host = '127.0.0.1';
const issue = await makeAuthority('agents');
const [planner, worker] = [await issue('planner'), await issue('worker')];
const stranger = { ...(await (await makeAuthority('strangers'))('worker')), ca: planner.ca };
const expired = await issue('worker', { notBeforeDate: new Date('2020'), notAfterDate: new Date('2021') });
const PATIENTLY = { timeout: 60_000 };

/** A server that echoes each message, with its sender's name. */
async function echoServer(options: object = {}) {
  const seen = { peers: [] as unknown[], messages: [] as string[], errors: [] as Error[] };
  const server = await new SecureAgentCommunication({ ...planner, ...options }).createSecureServer({
    port: 0,
    onError: (error) => seen.errors.push(error),
    async onChannel(channel) {
      seen.peers.push(channel.peer.name);
      for await (const message of channel) {
        seen.messages.push(message);
        await channel.send(`${channel.peer.name}: ${message}`);
      }
    },
  });
  return { ...seen, server: closing(server), port: server.port };
}

const connect = async (options: object, port: number, serverName?: string) =>
  closing(await new SecureAgentCommunication(options).createSecureClient({ host, port, serverName }));

function plainTls(port: number, options: tls.ConnectionOptions) {
  const socket = tls.connect({ host, port, ...options }).on('error', () => {});
  closing({ close: () => socket.destroy() });
  return socket;
}

async function portOf(server: net.Server) {
  await once(closing(server).listen(0, host), 'listening');
  return (server.address() as net.AddressInfo).port;
}

test('two agents know each other, and exchange messages whole and in order', async () => {
  const { port, server, errors } = await echoServer();
  const channel = await connect(worker, port);
  expect([server.host, channel.peer.name]).toEqual([host, 'planner']);
  const messages = ['', 'a\nb\0', '😀'.repeat(500_000), ...range(100).map(String)];
  const answers = Promise.all(messages.map(() => channel.receive()));
  await Promise.all(messages.map((message) => channel.send(message)));
  expect(await answers).toEqual(messages.map((message) => `worker: ${message}`));

  await server.close();
  expect(await channel.receive()).toBeUndefined();
  await channel.close();
  await expect(channel.send('late')).rejects.toThrow(fault('channel.closed'));
  expect(errors).toEqual([]);
});

test('what was sent before close still arrives', async () => {
  const server = await new SecureAgentCommunication(planner).createSecureServer({
    port: 0,
    async onChannel(channel) {
      await Promise.all([...range(50).map((n) => channel.send(`${n}`.repeat(5000))), channel.close()]);
    },
  });
  const received = await collect(await connect(worker, closing(server).port));
  expect(received).toEqual(range(50).map((n) => `${n}`.repeat(5000)));
});

test('on the wire: TLS 1.3, a greeting, then a length before each message', async () => {
  const socket = plainTls((await echoServer()).port, worker);
  const expected = '\0\0\0\x12lockgate-channel 1\0\0\0\x0aworker: hi';
  let bytes = '';
  socket.write('\0\0\0\x02hi');
  socket.on('data', (piece) => {
    bytes += piece;
  });
  await vi.waitFor(() => expect(bytes).toBe(expected), PATIENTLY);
  expect(socket.getProtocol()).toBe('TLSv1.3');
});

test.each([
  ["another authority's certificate", stranger, {}],
  ['an expired certificate', expired, {}],
  ['a name that is not in allowedPeers', worker, { allowedPeers: ['auditor'] }],
])('a server refuses %s, and the client is told', async (_what, client, options) => {
  const { port, peers, errors } = await echoServer(options);
  await expect(connect(client, port)).rejects.toThrow(fault('channel.failed'));
  await vi.waitFor(() => expect(errors).toEqual([fault('channel.failed')]), PATIENTLY);
  expect(peers).toEqual([]);
});

test.each([
  ['no certificate', { ca: planner.ca }],
  ['TLS 1.2', { ...worker, maxVersion: 'TLSv1.2' as const }],
])('a server refuses a client with %s, and goes on serving', async (_what, options) => {
  const { port, messages, errors } = await echoServer();
  plainTls(port, options).write('\0\0\0\x02hi');
  await vi.waitFor(() => expect(errors).toEqual([fault('channel.failed', 'Refused')]), PATIENTLY);
  const channel = await connect(worker, port);
  await channel.send('ok');
  await channel.receive();
  expect(messages).toEqual(['ok']);
});

test('a client refuses a server of another authority, another name, or outside allowedPeers', async () => {
  await expect(connect(worker, (await echoServer(stranger)).port)).rejects.toThrow(
    fault('channel.failed', 'certificate'),
  );
  const { port } = await echoServer();
  await expect(connect(worker, port, 'bank.test')).rejects.toThrow(fault('channel.failed', 'bank.test'));
  await expect(connect({ ...worker, allowedPeers: [] }, port)).rejects.toThrow(
    fault('channel.failed', 'allowedPeers'),
  );
});

test.each([
  ['over the limit', Buffer.of(0, 0, 0, 101), 'limit.size'],
  ['cut short', Buffer.of(0, 0, 0, 9, 65), 'channel.bad_frame'],
  ['not UTF-8', Buffer.of(0, 0, 0, 1, 255), 'channel.bad_frame'],
])('a message that is %s is never delivered', async (_what, bytes, code) => {
  const { port, messages, errors } = await echoServer({ maxMessageBytes: 100 });
  const socket = plainTls(port, worker);
  socket.once('data', () => socket.end(bytes));
  await vi.waitFor(() => expect(errors).toEqual([fault(code)]), PATIENTLY);
  expect(messages).toEqual([]);
});

test('a sender refuses a message over the limit, and the channel stays usable', async () => {
  const channel = await connect(worker, (await echoServer()).port);
  await expect(channel.send('x'.repeat(16 * 2 ** 20 + 1))).rejects.toThrow(
    fault('limit.size', 'maxMessageBytes'),
  );
  await channel.send('ok');
  expect(await channel.receive()).toBe('worker: ok');
});

test('a silent server, a newer one and a taken port are clear errors', async () => {
  const port = await portOf(net.createServer((socket) => socket.resume().on('error', () => {})));
  await expect(connect({ ...worker, timeoutMs: 50 }, port)).rejects.toThrow(
    fault('channel.failed', 'timeoutMs'),
  );
  const newer = await portOf(
    tls.createServer(planner, (socket) => socket.end('\0\0\0\x12lockgate-channel 2')),
  );
  await expect(connect(worker, newer)).rejects.toThrow(fault('format.newer_version'));
  const listening = new SecureAgentCommunication(planner).createSecureServer({ port, onChannel() {} });
  await expect(listening).rejects.toThrow(fault('channel.failed', 'EADDRINUSE'));
});

test.each([
  ['as they were issued', (pem: string) => pem],
  ['with a byte-order mark and CRLF', (pem: string) => `\ufeff${pem.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', (pem: string) => Buffer.from(`\ufeff${pem}`, 'utf16le')],
  ['indented, with blank lines', (pem: string) => `  ${pem.replaceAll('\n', ' \n\n  ')}`],
])('reads PEM files %s', async (_what, save) => {
  const paths = Object.entries(worker).map(([part, pem]) => {
    const path = scratchPath(part);
    writeFileSync(path, save(pem));
    return [`${part}Path`, path];
  });
  expect((await connect(Object.fromEntries(paths), (await echoServer()).port)).peer.name).toBe('planner');
});

test.each([
  [{ ca: undefined }, 'either "ca" or "caPath"'],
  [{ caPath: 'ca.pem' }, 'either "ca" or "caPath"'],
  [{ ca: '' }, '"ca" is not a certificate'],
  [{ ca: worker.key }, '"ca" is not a certificate'],
  [{ key: worker.cert }, '"key" is not an unencrypted private key'],
  [{ key: planner.key }, 'mismatch'],
  [{ cert: undefined, certPath: 'no-such.pem' }, 'no-such.pem'],
])('refuses bad credentials at once: %#', (change, saying) => {
  expect(() => new SecureAgentCommunication({ ...worker, ...change })).toThrow(
    fault('config.invalid', saying),
  );
});
