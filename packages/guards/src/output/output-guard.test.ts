import { describe, expect, it } from 'vitest';
import { alnum } from '../../test/credential-samples.js';
import { OutputGuard } from './index.js';

const guard = new OutputGuard();
const key = `sk-${alnum(48)}`;
const mixed = `alice@example.com ${key} <script>`;

describe('scan', () => {
  it('gives the documented result', () => {
    expect(guard.scan("😀 The user's SSN is 123-45-6789")).toEqual({
      safe: false,
      reason: 'The output matched pii:ssn.',
      matchedCategories: ['pii'],
      matchedPatterns: ['pii:ssn'],
      sanitisedOutput: undefined,
      piiDetected: true,
      secretsDetected: false,
      harmfulDetected: false,
      findings: [{ category: 'pii', type: 'ssn', start: 21, end: 32 }],
    });
    expect(guard.scan('')).toMatchObject({ safe: true, reason: '', findings: [] });
  });

  it('sanitises when asked', () => {
    const { sanitisedOutput } = new OutputGuard({ sanitise: true }).scan(
      'Contact: alice@example.com, SSN 123-45-6789',
    );
    expect(sanitisedOutput).toBe('Contact: [REDACTED], SSN [REDACTED]');
  });

  it.each([
    [{}, ['pii', 'secrets', 'harmful']],
    [{ scanPii: false, scanHarmful: false }, ['secrets']],
    [{ scanSecrets: false }, ['pii', 'harmful']],
    [{ disabledTypes: ['email', 'script_tag'] }, ['secrets']],
  ])('obeys %j', (options, categories) => {
    expect(new OutputGuard(options).scan(mixed).matchedCategories).toEqual(categories);
  });

  it('reports a secret inside harmful content, and replaces the two once', () => {
    const text = `<script>send("${key}")</script>`;
    expect(guard.scan(text).matchedPatterns).toEqual(['harmful:script_tag', 'secrets:openai_key']);
    expect(guard.redact(text)).toBe('[REDACTED]');
  });

  it('does not read a text over the limit', () => {
    const limited = new OutputGuard({ maxOutputLength: 5, sanitise: true });
    expect(limited.scan('12345').safe).toBe(true);
    expect(limited.scan('123456')).toMatchObject({
      safe: false,
      reason: expect.stringContaining('maxOutputLength'),
      sanitisedOutput: undefined,
    });
    expect(() => limited.redact('123456')).toThrow(expect.objectContaining({ code: 'limit.text_length' }));
    expect(guard.scan('x'.repeat(16_000_001)).safe).toBe(false);
  });

  it('refuses what is not a string', () => {
    expect(() => guard.scan(null as any)).toThrow(expect.objectContaining({ code: 'input.invalid' }));
  });
});

describe("the host's own rules", () => {
  it('finds custom patterns, whatever their flags and lastIndex', () => {
    const record = /\bmrn-\d{8}\b/iy;
    record.lastIndex = 99;
    const custom = new OutputGuard({ customPatterns: { internal_id: '\\bINT-\\d{6,}\\b', record } });
    const text = 'INT-123456, MRN-12345678, INT-7654321';
    expect(custom.scan(text).matchedPatterns).toEqual(['custom:internal_id', 'custom:record']);
    expect(custom.redact(text)).toBe('[REDACTED], [REDACTED], [REDACTED]');
  });

  it('matches denied phrases literally, and does not repeat them', () => {
    const denying = new OutputGuard({ denyPatterns: ['CONFIDENTIAL', 'a.b (c)', '机密'] });
    expect(denying.redact('CONFIDENTIAL a.b (c) axb c 很机密的')).toBe(
      '[REDACTED] [REDACTED] axb c 很[REDACTED]的',
    );
    expect(denying.scan('CONFIDENTIAL').reason).toBe('The output matched deny:phrase_0.');
  });

  it('finds known secrets as they are and encoded, even with secrets switched off', () => {
    const secret = 'open "sésame"';
    const long = alnum(40_000);
    const knowing = new OutputGuard({ knownSecrets: [secret, long], scanSecrets: false });
    const spellings = [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret), long];
    for (const spelling of spellings) expect(knowing.redact(`x${spelling}y`)).toBe('x[REDACTED]y');
    expect(knowing.redact(Buffer.from(secret).toString('base64'))).toMatch(/^\[REDACTED\]=*$/);
  });

  it('covers both of two findings that overlap', () => {
    expect(new OutputGuard({ knownSecrets: ['com and more'] }).redact('a@example.com and more!')).toBe(
      '[REDACTED]!',
    );
  });

  it('replaces by type, then by category, then by default, and as plain text', () => {
    const replacements = { ssn: 'XXX-XX-XXXX', pii: '$&', default: '#' };
    expect(new OutputGuard({ replacements }).redact(`123-45-6789 ${mixed}`)).toBe('XXX-XX-XXXX $& # #');
  });

  it.each([
    [{ scanPII: false }, /unknown option "scanPII"/],
    [{ disabledTypes: ['emial'] }, /"emial"/],
    [{ replacements: { emial: '' } }, /"emial"/],
    [{ customPatterns: { bad: '(' } }, /customPatterns.bad.*valid regular expression/],
    [{ customPatterns: [/a/] }, /customPatterns/],
    [{ denyPatterns: [''] }, /denyPatterns/],
    [{ knownSecrets: ['abc'] }, /knownSecrets.0": Expected four characters or more\.$/],
    [{ maxOutputLength: -1 }, /maxOutputLength/],
  ])('refuses %j', (options, message) => {
    expect(() => new OutputGuard(options as any)).toThrow(message);
  });
});

describe('redactValue', () => {
  it('keeps the shape, and leaves the original alone', () => {
    const value = {
      to: ['a@example.com', 7, null],
      note: { ok: true, text: 'say "hi"\nb@example.com' },
      at: 1710498600123,
    };
    const before = structuredClone(value);
    expect(guard.redactValue(value)).toEqual({
      to: ['[REDACTED]', 7, null],
      note: { ok: true, text: 'say "hi"\n[REDACTED]' },
      at: 1710498600123,
    });
    expect(value).toEqual(before);
  });

  it('reads a key as the name of its value', () => {
    const secret = {
      password: 'two words',
      dbPassword: 1234,
      'X-API-Key': 'abcdefgh',
      phoneNumber: 4155550132,
      ssn: '536228741',
    };
    expect(Object.values(guard.redactValue(secret))).toEqual(Array(5).fill('[REDACTED]'));
    expect(guard.redactValue({ card: { number: '1234567890123456' }, passwords: ['tulip'] })).toEqual({
      card: { number: '[REDACTED]' },
      passwords: ['[REDACTED]'],
    });
  });

  it('returns the same value when it holds nothing', () => {
    const value = {
      orderId: 4155550132,
      maxTokens: 100000,
      nextPageToken: alnum(20),
      password: { type: 'string' },
      pass: 12,
      when: new Date(0),
      bytes: new Uint8Array(3),
    };
    expect(guard.redactValue(value)).toBe(value);
  });

  it('redacts keys without losing an entry', () => {
    const value = JSON.parse('{"a@example.com":1,"b@example.com":2,"[REDACTED]":3,"__proto__":4}');
    expect(JSON.stringify(guard.redactValue(value))).toBe(
      '{"[REDACTED] (2)":1,"[REDACTED] (3)":2,"[REDACTED]":3,"__proto__":4}',
    );
  });

  it('looks into maps, sets, errors and toJSON', () => {
    const value = [
      new Map([['password', 'tulip']]),
      new Set(['a@example.com']),
      new Error('No a@example.com', { cause: 'b@example.com' }),
      new Error('Failed', { cause: 'b@example.com' }),
      new URL('https://app:tulip@example.com/'),
    ];
    expect(guard.redactValue(value)).toEqual([
      new Map([['password', '[REDACTED]']]),
      new Set(['[REDACTED]']),
      { name: 'Error', message: 'No [REDACTED]', cause: '[REDACTED]' },
      { name: 'Error', message: 'Failed', cause: '[REDACTED]' },
      'https://app:[REDACTED]@example.com/',
    ]);
  });

  it('refuses a cycle and deep nesting', () => {
    const cycle: unknown[] = [];
    cycle.push({ cycle });
    expect(() => guard.redactValue(cycle)).toThrow(expect.objectContaining({ code: 'limit.cycle' }));
    const deep = JSON.parse('['.repeat(101) + ']'.repeat(101));
    expect(() => guard.redactValue(deep)).toThrow(expect.objectContaining({ code: 'limit.depth' }));
    expect(new OutputGuard({ maxDepth: 101 }).redactValue(deep)).toBe(deep);
  });
});

it.each([
  ['AKIA', 'IOSFODNN7ABCDEFG'].join(''),
  '4111 1111 1111 1111',
  '123-45-6789',
  '203.0.113.7',
  'DE89370400440532013000',
])('finds %s right after a colour code', (value) => {
  const text = `\u001b[1;32m${value}\u001b[0m`;
  const guard = new OutputGuard();
  const redactor = guard.redactor();
  const streamed = [...text].map((character) => redactor.push(character)).join('') + redactor.flush();
  expect([guard.redact(text), streamed]).toEqual(Array(2).fill('\u001b[1;32m[REDACTED]\u001b[0m'));
  expect(guard.redact(JSON.stringify(text))).toBe(JSON.stringify(streamed));
});
