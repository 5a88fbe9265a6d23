import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inChunks } from '../../../test/chunks.js';
import { Masker, OutputGuard } from '../index.js';

const TEXT = 'Mail alice@example.com or bob@example.com, phone 4155550132, password: password. 😀';

it('gives each value one placeholder, and restores it', () => {
  const masker = new Masker();
  const masked = masker.mask(TEXT);
  expect(masked).not.toMatch(/alice|bob|0132/);
  expect(masker.size).toBe(4);
  expect(masker.mask(TEXT)).toBe(masked);
  expect(masker.mask(masked)).toBe(masked);
  expect(masker.restore(masked)).toBe(TEXT);
});

it('masks a known value again without the word that named it, but not inside another word', () => {
  const masker = new Masker();
  const placeholder = masker.mask('phone 4155550132').slice(6);
  expect(masker.mask('Is it 4155550132? Not 94155550132.')).toBe(`Is it ${placeholder}? Not 94155550132.`);
});

it('shares nothing between conversations', () => {
  const [first, second] = [new Masker(), new Masker()];
  const placeholder = first.mask('alice@example.com');
  expect(placeholder).toMatch(/^\[masked_email_[a-z]{24}\]$/);
  expect(second.mask('alice@example.com')).not.toBe(placeholder);
  expect(second.restore(placeholder)).toBe(placeholder);
  expect([first.hasPlaceholder(placeholder), second.hasPlaceholder(placeholder)]).toEqual([true, false]);
});

it('continues from its state', () => {
  const first = new Masker();
  const masked = first.mask(TEXT);
  const second = new Masker({ state: JSON.parse(JSON.stringify(first.state)) });
  expect(second.restore(masked)).toBe(TEXT);
  expect(second.mask(TEXT)).toBe(masked);
  expect(() => new Masker({ state: { version: 2, values: {} } as any })).toThrow(/state.version/);
});

it('masks and restores structured values', () => {
  const masker = new Masker();
  const value = { note: 'it is tulip', password: 'tulip', by: { 'a@example.com': ['say "b@example.com"'] } };
  const masked = masker.maskValue(value);
  expect(JSON.stringify(masked)).not.toMatch(/tulip|example/);
  expect(masker.restoreValue(masked)).toEqual(value);
});

it('restores a placeholder that lost its brackets', () => {
  const masker = new Masker();
  expect(masker.restore(masker.mask('alice@example.com').slice(1, -1))).toBe('alice@example.com');
});

it('never makes a known secret, a denied phrase or harmful content restorable', () => {
  const masker = new Masker({
    guard: new OutputGuard({ knownSecrets: ['sesame'], denyPatterns: ['Apollo'] }),
  });
  expect(masker.mask('password: xsesame Apollo <script>')).toBe('password: [REDACTED] [REDACTED] <script>');
  expect(masker.size).toBe(0);
});

it('restores a stream as it does the whole text, and holds back only a possible placeholder', () => {
  const masker = new Masker();
  const placeholder = masker.mask('alice@example.com');
  const pieces = fc.constantFrom(
    placeholder,
    placeholder.slice(1, -1),
    placeholder.slice(0, 20),
    '[',
    ']',
    'm',
    ' ',
  );
  fc.assert(
    fc.property(
      fc.array(pieces),
      fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1 }),
      (parts, cuts) => {
        expect(inChunks(masker.restorer(), parts.join(''), cuts)).toBe(masker.restore(parts.join('')));
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
  expect(masker.restorer().push('see [1] and [mask')).toBe('see [1] and ');
});

it('has placeholders and variable ids pass the output guard', () => {
  const guard = new OutputGuard({ customPatterns: { run: /[a-z\d]{20}/ }, denyPatterns: ['masked'] });
  const placeholders = new Masker().mask(TEXT).match(/\[.*?\]/g) ?? [];
  const places = [
    '§',
    'password: §',
    'The password is §.',
    '"api_key": "§"',
    'Bearer §',
    'card §',
    'IBAN §',
    '§: on',
  ];
  for (const reference of [
    ...placeholders,
    `var_${'4111'.repeat(6)}`,
    `var_de89${'37040044'.repeat(2)}0532`,
  ]) {
    for (const text of [...places, 'postgres://app:§@db.example.com'].map((place) =>
      place.replace('§', reference),
    )) {
      expect(guard.redact(text)).toBe(text);
      expect(inChunks(guard.redactor(), text, [3])).toBe(text);
    }
    expect(guard.redactValue({ password: reference })).toEqual({ password: reference });
  }
  expect(guard.redact(`password: ${placeholders[0]}hunter2`)).toBe('password: [REDACTED]');
});
