import fc from 'fast-check';
import { expect, test } from 'vitest';
import { approvalRequest } from '../../test/approval-request.js';
import { toMessages } from './chat.js';
import { describeRequest } from './describe.js';
import { inertText } from './inert-text.js';

const runs = { seed: Number(process.env.FUZZ_SEED ?? 8), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const awkward = fc.constantFrom(...'\x1b\x9b\r\n\u202e\u2028\u0301\\"<&😀', '\ud800');
const anyText = fc.string({
  unit: fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 1 })),
  size: 'medium',
});

test.each([
  ['a\x1b[2Jb\x9b', 'a\\u001b[2Jb\\u009b'],
  ['a\r\n\b\x7f', 'a\\u000d\\u000a\\u0008\\u007f'],
  ['\u202egpj.exe', '\\u202egpj.exe'],
  ['a\u200b\u3164\ufe0f\u{e0041}\u00a0', 'a\\u200b\\u3164\\ufe0f\\udb40\\udc41\\u00a0'],
  [`a${'\u0301'.repeat(5)}`, `a${'\u0301'.repeat(4)}\\u0301`],
  ['Zoë pays 5 € to 李, नमस्ते 😀', 'Zoë pays 5 € to 李, नमस्ते 😀'],
])('inertText %#', (text, inert) => expect(inertText(text)).toBe(inert));

test('whatever the values hold, they are shown whole and add no line or control', () => {
  fc.assert(
    fc.property(anyText, anyText, (value, other) => {
      const changes = { toolName: other, reasons: [other], session: { id: other }, args: { value } };
      const lines = describeRequest(approvalRequest(changes)).split('\n');
      expect(lines).toHaveLength(9);
      expect(lines.join('')).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u);
      expect(JSON.parse(`{${lines[2]}}`)).toEqual({ value });
    }),
    runs,
  );
});

test('values that JSON would hide are shown', () => {
  const args = [new Set(['eve']), new Map([['cc', 'mal']]), 12n, Number.NaN, /x/, Uint8Array.of(7).buffer];
  expect(describeRequest(approvalRequest({ args })).replace(/\s/g, '')).toContain(
    '[["eve"],[["cc","mal"]],"12","NaN","/x/",[7]]',
  );
});

test('chat messages fit their limit and add up to the whole request', () => {
  fc.assert(
    fc.property(anyText, fc.integer({ min: 100, max: 300 }), (value, maxLength) => {
      const request = approvalRequest({ args: value });
      const messages = toMessages(request, { maxLength, maxMessages: 999, escapes: { '&': '&amp;' } })!;
      expect(messages.filter((text) => text.length > maxLength || /\p{Cs}/u.test(text))).toEqual([]);
      const whole = messages.map((text) => text.replace(/^.*\n…?/, '')).join('');
      expect(whole.replaceAll('&amp;', '&')).toBe(describeRequest(request));
    }),
    runs,
  );
});
