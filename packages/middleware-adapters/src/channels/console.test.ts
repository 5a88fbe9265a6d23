import { PassThrough } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { ask, PATIENTLY } from '../../test/approval-request.js';
import { consoleApprover } from './console.js';

function terminal() {
  const [input, output] = [1, 2].map(() => Object.assign(new PassThrough(), { isTTY: true }));
  let screen = '';
  output!.on('data', (text) => {
    screen += text;
  });
  return {
    input: input!,
    output: output!,
    approver: () => consoleApprover({ input, output }),
    screen: () => screen,
    asked: (tool = 'pay') => vi.waitFor(() => expect(screen).toContain(`Allow ${tool}? [y/N]`), PATIENTLY),
  };
}

test.each([
  ['y\n', true],
  [' YES \r\n', true],
  ['\n', false],
  ['n\n', false],
  ['yes, but not to eve\n', false],
])('%j approves: %s', async (line, approved) => {
  const { input, approver, asked } = terminal();
  const answer = ask(approver());
  await asked();
  input.write(line);
  expect(await answer).toEqual({ approved, approver: 'console' });
  expect(input.isPaused()).toBe(true);
});

test.each(['input', 'output'] as const)(
  'denies, reading nothing, when the %s is no terminal',
  async (end) => {
    const streams = terminal();
    streams[end].isTTY = false;
    streams.input.write('y\n');
    expect(await ask(streams.approver())).toMatchObject({
      approved: false,
      reason: expect.stringContaining('no terminal'),
    });
    expect(String(streams.input.read())).toBe('y\n');
  },
);

test('what was typed before the question does not answer it', async () => {
  const { input, approver, asked } = terminal();
  input.write('y\ny\n');
  const answer = ask(approver());
  await asked();
  input.write('n\n');
  expect(await answer).toMatchObject({ approved: false });
});

test('parallel questions take turns, and one line answers one', async () => {
  const { input, approver, asked, screen } = terminal();
  const answers = Promise.all(['first', 'second'].map((toolName) => ask(approver(), { toolName })));
  await asked('first');
  expect(screen()).not.toContain('second');
  input.write('y\n');
  await asked('second');
  input.write('n\n');
  expect(await answers).toMatchObject([{ approved: true }, { approved: false }]);
});

test('prints no escape, and denies when it is called off or the input ends', async () => {
  const { input, approver, asked, screen } = terminal();
  const stop = new AbortController();
  const first = ask(approver(), { args: '\x1b[2J\x9b', reasons: ['\x1b[1A'] }, stop.signal);
  await asked();
  stop.abort();
  expect(await first).toMatchObject({ approved: false });
  expect(screen().replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  const second = ask(approver(), { toolName: 'second' });
  await asked('second');
  input.end();
  expect([await second, await ask(approver())]).toMatchObject([{ approved: false }, { approved: false }]);
});
