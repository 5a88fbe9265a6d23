import { expect, test } from 'vitest';
import { collect, fault, range, scratchPath } from '../../test/scratch.js';
import { FileAuditLog } from '../index.js';

const open = (options: object = {}) =>
  new FileAuditLog({ path: scratchPath('a.jsonl'), fsync: false, ...options });

async function stored(toolInput: unknown, options?: object) {
  const log = open(options);
  await log.logEvent({ type: 'tool_call', toolInput });
  return (await collect(log.query()))[0]?.toolInput;
}

test('fields with the names of secrets are redacted at any depth, in a copy', async () => {
  const input = {
    password: 'a',
    list: [{ 'X-Api-Key': 'b', user: 'c' }],
    map: new Map([['accessToken', 'd']]),
  };
  expect(await stored(input)).toEqual({
    password: '[REDACTED]',
    list: [{ 'X-Api-Key': '[REDACTED]', user: 'c' }],
    map: [['accessToken', '[REDACTED]']],
  });
  expect(input.password).toBe('a');
  expect(await stored({ pin: 1, password: 2 }, { redactFields: ['PIN'] })).toEqual({
    pin: '[REDACTED]',
    password: 2,
  });
});

test('what JSON cannot hold is still there to read', async () => {
  expect(
    await stored([1n, Number.NaN, new Date(0), new Set([1]), new RangeError('no'), Buffer.alloc(3)]),
  ).toEqual([
    '1',
    'NaN',
    '1970-01-01T00:00:00.000Z',
    [1],
    { name: 'RangeError', message: 'no' },
    '[3 bytes]',
  ]);
});

test('an event is copied when it is written', async () => {
  const log = open();
  const details = { step: 1 };
  const writing = log.logEvent({ type: 'login', details });
  details.step = 2;
  await writing;
  expect(await collect(log.query())).toMatchObject([{ details: { step: 1 } }]);
});

const cycle: unknown[] = [];
cycle.push(cycle);

test.each([
  [{ type: 'party' }, 'input.invalid'],
  [{ success: 'yes' }, 'input.invalid'],
  [{ timestamp: '01/02/2026' }, 'input.invalid'],
  [{ colour: 'red' }, 'input.invalid'],
  [{ toolInput: cycle }, 'limit.cycle'],
  [{ toolInput: range(101).reduce<unknown>((inner) => [inner], 0) }, 'limit.depth'],
])('a bad event is refused, and its neighbours are written: %#', async (change: any, code) => {
  const log = open();
  const results = await Promise.allSettled(
    [{}, change, {}].map((part) => log.logEvent({ type: 'login', ...part })),
  );
  expect(results).toMatchObject([{ status: 'fulfilled' }, { reason: { code } }, { status: 'fulfilled' }]);
  expect(await log.verify()).toMatchObject({ ok: true, records: 2 });
});

test.each([
  '01/02/2026',
  '2026-02-31',
  '2026-03-01T09:30',
  '2026-03-01T25:00Z',
  'May 5',
  '1',
  '',
  new Date('?'),
])('a query does not guess at the time %j', async (startTime) => {
  await expect(collect(open().query({ startTime }))).rejects.toThrow(fault('config.invalid', 'ISO 8601'));
});

test('a mistyped filter is an error, not a query for everything', async () => {
  await expect(collect(open().query({ user: 'a' } as any))).rejects.toThrow(
    fault('config.invalid', '"user"'),
  );
});
