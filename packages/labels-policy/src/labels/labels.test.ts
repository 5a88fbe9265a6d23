import { ContentLabel } from '@lockgate/core-types';
import { describe, expect, test } from 'vitest';
import { checkConfidentialityAllowed, combineLabels } from './combine.js';
import { LabeledMessage } from './labeled-message.js';

describe('combineLabels', () => {
  test('gives the most restrictive of each dimension, and merges metadata', () => {
    const combined = combineLabels(
      { integrity: 'untrusted', metadata: { a: 1 } },
      { confidentiality: 'private', metadata: { b: 2 } },
    );
    expect(combined).toEqual({
      integrity: 'untrusted',
      confidentiality: 'private',
      metadata: { a: 1, b: 2 },
    });
    expect(combineLabels()).toEqual(new ContentLabel());
  });

  test("two people's data may flow to neither", () => {
    const both = combineLabels(
      { confidentiality: 'user_identity', owner: 'a' },
      { confidentiality: 'user_identity', metadata: { user_id: 'b' } },
    );
    expect(['a', 'b'].map((user) => checkConfidentialityAllowed(both, 'user_identity', { user }))).toEqual([
      false,
      false,
    ]);
  });

  test('refuses an unknown value', () => {
    expect(() => combineLabels({ integrity: 'TRUSTED' as any })).toThrow(/integrity/);
    expect(() => checkConfidentialityAllowed({}, 'secret' as any)).toThrow(/confidentiality/);
  });
});

test('data may go to a destination of its own level or a higher one', () => {
  const levels = ['public', 'private', 'user_identity'] as const;
  expect(
    levels.map((confidentiality) => levels.map((to) => checkConfidentialityAllowed({ confidentiality }, to))),
  ).toEqual([
    [true, true, true],
    [false, true, true],
    [false, false, true],
  ]);
});

describe('LabeledMessage', () => {
  test('infers its label from its role and its sources', () => {
    const roles = ['system', 'user', 'assistant', 'tool'] as const;
    expect(roles.map((role) => LabeledMessage.fromMessage({ role, content: '' }).isTrusted())).toEqual([
      true,
      true,
      true,
      false,
    ]);
    expect(
      new LabeledMessage({
        role: 'assistant',
        content: '',
        sourceLabels: [{ integrity: 'untrusted' }],
      }).isTrusted(),
    ).toBe(false);
  });

  test.each([undefined, { confidentiality: 'private' } as const])(
    'survives JSON with the label %j',
    (securityLabel) => {
      const message = new LabeledMessage({
        role: 'assistant',
        content: 'Hi',
        securityLabel,
        messageIndex: 3,
      });
      expect(LabeledMessage.fromDict(JSON.parse(JSON.stringify(message.toDict())))).toEqual(message);
    },
  );
});
