import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bind } from './binding.js';

const digest = (args: unknown) => bind({ id: 'chat' }, 'pay', args).digest;

test('values that JSON would confuse have different digests', () => {
  const values = [
    [null, undefined, Number.NaN, Number.POSITIVE_INFINITY, 'NaN'],
    [1, 1n, '1', '\ud800', '\ud801'],
    [new Date(0), new Date(0).toJSON(), new URL('https://a.example'), new URL('https://b.example')],
    [{}, [], new Map(), new Map([['a', 1]]), new Set(), new Set([1]), [1]],
    [Uint8Array.of(1), Uint8Array.of(2), /a/, /b/, JSON.parse('{"__proto__":1}')],
  ].flat();
  expect(new Set(values.map((value) => digest([value]))).size).toBe(values.length);
});

test('the arguments that an approver is shown are those that are bound', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (args) => {
      const shown = JSON.parse(JSON.stringify(bind({ id: 'chat' }, 'pay', args).args));
      expect(shown).toEqual(JSON.parse(JSON.stringify(args)));
      expect(digest(shown)).toBe(digest(args));
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('refuses a cycle, deep nesting and what it cannot read', () => {
  const cycle: any = {};
  cycle.self = cycle;
  expect(() => digest(cycle)).toThrow('cycle');
  expect(() => digest(JSON.parse(`${'['.repeat(101)}${']'.repeat(101)}`))).toThrow('100 levels');
  expect(() => digest({ run: () => {} })).toThrow('type Function');
});
