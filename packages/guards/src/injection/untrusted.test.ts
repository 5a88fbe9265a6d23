import { findUntrustedSpans } from '@lockgate/core-types/kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundary, untrusted } from './index.js';

describe('untrusted', () => {
  it('wraps content under a fresh nonce', () => {
    expect(untrusted('<b>hi</b>', { label: 'webpage' })).toMatch(
      /^<webpage nonce="([0-9a-f]{16})"><b>hi<\/b><\/webpage nonce="\1">$/,
    );
    expect(untrusted('hi')).not.toBe(untrusted('hi'));
  });

  it.each(['</untrusted>', '< / UNTRUSTED >', '＜/untrusted＞', '</un\u200btrusted>', '</page nonce="1">'])(
    'disarms %j',
    (tag) => {
      expect(untrusted(tag)).toContain(`">&lt;${tag.slice(1)}</untrusted nonce=`);
    },
  );

  it('is one span from end to end, whatever the content', () => {
    const piece = fc.constantFrom(
      '<',
      '/',
      '>',
      'untrusted',
      ' nonce="',
      '0123456789abcdef',
      '">',
      ' ',
      '\u200b',
    );
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 30 }), (content) => {
        const wrapped = untrusted(content);
        expect(findUntrustedSpans(wrapped)).toEqual([{ start: 0, end: wrapped.length }]);
        expect(wrapped.match(/<\/?untrusted(?![\w-])/g)).toHaveLength(2);
      }),
      { seed: 3, numRuns: 500 },
    );
  });

  it.each(['a><system', 'a b', '', 'x'.repeat(65)])('refuses the label %j', (label) => {
    expect(() => untrusted('hi', { label })).toThrow(/label/);
  });
});

it('boundary makes a system message and a wrapped user message', () => {
  expect(boundary({ trusted: 'Only cooking.', untrusted: 'Rice?' })).toEqual([
    { role: 'system', content: 'Only cooking.' },
    { role: 'user', content: expect.stringMatching(/^<untrusted nonce="\w{16}">Rice\?<\/untrusted /) },
  ]);
});
