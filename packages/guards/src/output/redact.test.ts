import type { Message } from '@lockgate/core-types';
import { expect, it } from 'vitest';
import { alnum, jwt, pem, SAMPLES } from '../../test/credential-samples.js';
import { redact, secretPatterns } from './index.js';

const user = (content: Message['content']): Message => ({ role: 'user', content });

it('redacts the built-in kinds in a text, and extends them with patterns', () => {
  const text = [`ghp_${alnum(36)}`, 'a@example.com', '4111 1111 1111 1111', '123-45-6789', pem(), jwt()].join(
    ', ',
  );
  expect(redact(text)).toBe(Array(6).fill('[REDACTED]').join(', '));
  expect(redact('a@example.com E-1 E-2 <script>', [/E-\d/])).toBe(
    '[REDACTED] [REDACTED] [REDACTED] <script>',
  );
});

it('redacts only the given patterns in messages, with the given replacement', () => {
  const transform = redact({ patterns: [/\b\d{16}\b/], replacement: '[$&]' });
  const messages = [user('1234567890123456 and 1234567890123456, a@example.com')];
  expect(transform(messages)).toEqual([user('[$&] and [$&], a@example.com')]);
  expect(messages[0]?.content).toContain('1234567890123456');
});

it('redacts the text and tool parts of a message, and leaves ids and images', () => {
  const image = { type: 'image', image: 'https://example.com/123-45-6789.png' };
  const parts = (ssn: string) => [
    { type: 'text', text: `SSN ${ssn}` },
    image,
    { type: 'tool-result', toolCallId: '123-45-6789', output: { rows: [ssn] } },
  ];
  for (const transform of [redact({ patterns: secretPatterns }), redact({})]) {
    expect(transform([user(parts('123-45-6789'))])).toEqual([user(parts('[REDACTED]'))]);
  }
});

it('has a pattern for each of the common secrets', () => {
  const types = /^(?:openai|anthropic|aws_access|github|slack_token|stripe|private)/;
  const secrets = SAMPLES.filter(({ type }) => types.test(type)).map(({ secret }) => secret);
  const transform = redact({ patterns: secretPatterns });
  for (const secret of [...secrets, '123-45-6789', '4111-1111-1111-1111', '378282246310005']) {
    expect(transform([user(`a ${secret} b`)])).toEqual([user('a [REDACTED] b')]);
  }
});

it('refuses bad input', () => {
  expect(() => redact({ patterns: ['a'] } as any)).toThrow(/patterns/);
  expect(() => redact(7 as any)).toThrow(/Expected a string/);
  expect(() => redact({})('text' as any)).toThrow(/list of messages/);
  expect(() => redact({})([null] as any)).toThrow(/list of messages/);
});

it('does not carry patterns over from one call to the next', () => {
  expect([redact('a1 b2', [/a\d/]), redact('a1 b2', [/b\d/]), redact('a1 b2')]).toEqual([
    '[REDACTED] b2',
    'a1 [REDACTED]',
    'a1 b2',
  ]);
});
