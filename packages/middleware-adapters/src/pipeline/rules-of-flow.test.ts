import { InMemoryStore, labeled, type Message, RefusalError } from '@lockgate/core-types';
import { untrusted } from '@lockgate/guards';
import { inspectVariable, LabeledMessage } from '@lockgate/labels-policy';
import { describe, expect, test } from 'vitest';
import { idIn, PLANTED, reader, recording, SECRET, sender } from '../../test/tools.js';
import { createSecurity, type SecurityOptions, type Session, toModelResult } from '../index.js';

const open = (options: SecurityOptions = {}, user?: string) =>
  createSecurity({ onError: () => {}, ...options }).session({ id: 'chat', user });
const VISIBLE = { flow: { autoHideUntrusted: false } };
const maySend = async (session: Session) => (await session.callTool(sender(), {})).status === 'ok';
const HI: Message = { role: 'user', content: 'Hi' };

describe('1: all state belongs to one session', () => {
  const mine = { id: 'a', user: 'u', tenant: 't' };
  test.each([
    { ...mine, id: 'b' },
    { ...mine, user: 'v' },
    { ...mine, tenant: undefined },
    { id: 'a', user: 't', tenant: 'u' },
    { id: 't","u","a' },
  ])('%o shares no label and no variable with it', async (identity) => {
    const security = createSecurity();
    const variableId = idIn(await security.session(mine).callTool(reader(), {}));
    await security.session(mine).callTool(inspectVariable, { variableId });
    const other = security.session(identity);

    expect(await other.callTool(inspectVariable, { variableId })).toMatchObject({
      code: 'flow.unknown_variable',
    });
    expect(await other.checkOutput(variableId)).not.toContain('payroll');
    expect([await maySend(security.session(mine)), await maySend(other)]).toEqual([false, true]);
  });
});

describe('2: a call is judged by the context at its entry', () => {
  test('a call made beside a read passes, and one made after the read returned does not', async () => {
    const session = open(VISIBLE);
    const [, beside] = await Promise.all([session.callTool(reader(), {}), session.callTool(sender(), {})]);
    expect([beside.status, await maySend(session)]).toEqual(['ok', false]);
  });

  test('a slow trusted call does not undo a taint that came meanwhile', async () => {
    const session = open(VISIBLE);
    let release!: () => void;
    const waiting = new Promise<void>((resolve) => (release = resolve));
    const slow = session.callTool(
      recording('slow', { sourceIntegrity: 'trusted' }, () => waiting),
      {},
    );
    await session.callTool(reader(), {});
    release();
    expect([(await slow).status, await maySend(session)]).toEqual(['ok', false]);
  });
});

describe('3: a session survives the request', () => {
  test('another pipeline on the same store continues it', async () => {
    const store = new InMemoryStore();
    await open({ ...VISIBLE, store }).callTool(reader(), {});
    expect(await maySend(open({ store }))).toBe(false);
  });

  test.each(['tool', 'assistant'] as const)(
    'an unknown %s message taints, unless the host vouches',
    async (role) => {
      const history = [HI, { role, content: PLANTED }];
      const [plain, vouched, labelled] = [open(), open(), open()];
      await plain.checkInput(history);
      await vouched.checkInput(history, { vouch: true });
      await labelled.checkInput([
        new LabeledMessage({ role, content: PLANTED, securityLabel: { integrity: 'trusted' } }),
      ]);
      expect([await maySend(plain), await maySend(vouched), await maySend(labelled)]).toEqual([
        false,
        true,
        true,
      ]);
    },
  );

  test('a label that a client put on a message counts for nothing', async () => {
    const session = open();
    await session.checkInput([
      { role: 'tool', content: PLANTED, securityLabel: { integrity: 'trusted' } } as Message,
    ]);
    expect(await maySend(session)).toBe(false);
  });

  test.each(['system', 'user', 'assistant'] as const)(
    'an untrusted() span taints in a vouched %s message',
    async (role) => {
      const session = open();
      await session.checkInput([{ role, content: `See ${untrusted('a page')}` }], { vouch: true });
      expect(await maySend(session)).toBe(false);
    },
  );

  test('its own calls, results, blocks and answers do not taint when they come back', async () => {
    const session = open();
    const outcomes = [
      await session.callTool(reader(), { page: 1 }),
      await session.callTool(sender(), `var_${'0'.repeat(24)}`),
    ];
    await session.checkInput([
      HI,
      { role: 'assistant', content: [{ type: 'tool-call', toolName: 'read', input: { page: 1 } }] },
      ...outcomes.map(
        (outcome): Message => ({ role: 'tool', content: JSON.stringify(toModelResult(outcome)) }),
      ),
      ...outcomes.map((outcome): Message => ({ role: 'tool', content: JSON.stringify(outcome) })),
      { role: 'assistant', content: await session.checkOutput(`Your key is ${SECRET}`) },
    ]);
    expect(await maySend(session)).toBe(true);
  });

  test('a message that was accepted, and is then changed in place, is read again', async () => {
    const session = open();
    const part = { type: 'text', text: await session.checkOutput('Hello.') };
    const history: Message[] = [HI, { role: 'assistant', content: [part] }];
    await session.checkInput(history);
    await session.checkInput(history);
    expect(await maySend(session)).toBe(true);
    part.text = PLANTED;
    await session.checkInput(history);
    expect(await maySend(session)).toBe(false);
  });

  test('a history taints anew after another process has ended its conversation', async () => {
    const store = new InMemoryStore();
    const session = open({ store });
    for (const repeats of [1, 3]) {
      for (let n = 0; n < repeats; n++) await session.checkInput([{ role: 'tool', content: PLANTED }]);
      expect(await maySend(open({ store }))).toBe(false);
      await open({ store }).end();
    }
    await session.checkInput([{ role: 'tool', content: PLANTED }]);
    expect(await maySend(session)).toBe(false);
  });

  test.each([{ text: '', output: PLANTED }, { value: PLANTED }])(
    'a result part %j taints',
    async (fields) => {
      const session = open();
      await session.checkInput([{ role: 'tool', content: [{ type: 'tool-result', ...fields }] }]);
      expect(await maySend(session)).toBe(false);
    },
  );

  test.each<[string, any]>([
    [
      'a span inside JSON',
      { role: 'user', content: JSON.stringify([JSON.stringify({ page: untrusted('a') })]) },
    ],
    [
      'an escaped span',
      { role: 'system', content: untrusted('a').replaceAll('<', '&lt;').replaceAll('"', '&quot;') },
    ],
    [
      'a span in a document',
      { role: 'user', content: [{ type: 'document', source: { data: untrusted('a') } }] },
    ],
    [
      'a result in a user message',
      { role: 'user', content: [{ type: 'function_call_output', output: PLANTED }] },
    ],
    ['an MCP result in one', { role: 'user', content: [{ type: 'mcp_tool_result', content: PLANTED }] }],
    ['unknown reasoning', { role: 'assistant', content: '', reasoning_content: PLANTED }],
    [
      'an unknown call',
      { role: 'assistant', content: null, tool_calls: [{ function: { name: 'a', arguments: '{}' } }] },
    ],
  ])('%s taints', async (_what, message) => {
    const session = open();
    await session.checkInput([message]);
    expect(await maySend(session)).toBe(false);
  });

  test("an honest history in OpenAI's or Anthropic's shape does not", async () => {
    const session = open();
    const outcome = await session.callTool(reader(), { b: 1, a: 2 });
    const text = JSON.stringify(toModelResult(outcome));
    await session.checkOutput(`Use ${SECRET}`);
    await session.checkInput([
      { role: 'user', content: [{ type: 'image', image: new Uint8Array(4) }] },
      {
        role: 'assistant',
        content: null,
        tool_calls: [{ id: '1', function: { name: 'read', arguments: '{"a":2,"b":1}' } }],
      },
      { role: 'tool', tool_call_id: '1', content: idIn(outcome) },
      { role: 'assistant', content: [{ type: 'tool_use', id: '1', name: 'read', input: { a: 2, b: 1 } }] },
      {
        role: 'user',
        content: [{ type: 'tool_result', tool_use_id: '1', content: [{ type: 'text', text }] }],
      },
      { role: 'assistant', content: `Use ${SECRET}` },
    ] as any);
    expect(await maySend(session)).toBe(true);
  });

  test('only true or a function vouches, and an unknown option is an error', async () => {
    await expect(open().checkInput([HI], { vouch: 'false' as any })).rejects.toThrow(/vouch/);
    await expect(open().callTool(sender(), {}, { fromHistroy: true } as any)).rejects.toThrow(/fromHistroy/);
  });

  test('an ended session knows nothing of its history', async () => {
    const session = open();
    const content = await session.checkOutput('Hello.');
    await session.end();
    await session.checkInput([{ role: 'assistant', content }]);
    expect(await maySend(session)).toBe(false);
  });
});

describe("4: a tool's error is labelled as its result would be", () => {
  const failing = (error: Error) =>
    reader(() => {
      throw error;
    });

  test('it is hidden, or it taints', async () => {
    const [hiding, showing] = [open(), open(VISIBLE)];
    const hidden = await hiding.callTool(failing(new Error(PLANTED)), {});
    expect(hidden.status).toBe('error');
    expect(JSON.stringify(hidden)).not.toContain('payroll');
    expect(await hiding.variables.retrieve(idIn(hidden))).toMatchObject({ content: PLANTED });
    expect(await showing.callTool(failing(new Error(PLANTED)), {})).toMatchObject({ error: PLANTED });
    expect([await maySend(hiding), await maySend(showing)]).toEqual([true, false]);
  });

  test("a guard's refusal is a block, and does not taint", async () => {
    const session = open(VISIBLE);
    const outcome = await session.callTool(failing(new RefusalError('path.protected', 'No.')), {});
    expect(outcome).toEqual({ status: 'blocked', code: 'path.protected', reason: 'No.' });
    expect(await maySend(session)).toBe(true);
  });
});

describe('5: references', () => {
  test('each form is expanded in arguments, and brings its label', async () => {
    const session = open();
    const outcome = await session.callTool(reader(), {});
    const [reference, id] = [toModelResult(outcome), idIn(outcome)];
    const note = recording(
      'note',
      { sourceIntegrity: 'trusted', acceptsUntrusted: true },
      (args: unknown) => args,
    );
    for (const body of [reference, id, `FYI: ${id}.`, JSON.stringify(reference)]) {
      expect(await session.callTool(sender(), { body })).toMatchObject({ code: 'flow.untrusted_context' });
      expect(JSON.stringify(await session.callTool(note, { body }))).not.toContain('payroll');
    }
    expect(note.calls).toEqual([PLANTED, PLANTED, `FYI: ${PLANTED}.`, PLANTED].map((body) => ({ body })));
    expect(await maySend(session)).toBe(true);
  });

  test('an id inside hidden content is not expanded in turn', async () => {
    const session = open();
    const inner = idIn(await session.callTool(reader('salaries', { confidentiality: 'private' }), {}));
    const outer = idIn(await session.callTool(reader(`see ${inner}`), {}));
    const post = sender({ acceptsUntrusted: true, maxAllowedConfidentiality: 'public' });
    await session.callTool(post, outer);
    expect(post.calls).toEqual([`see ${inner}`]);
    expect(await session.callTool(post, inner)).toMatchObject({ code: 'flow.confidentiality' });
  });

  test('an answer is expanded, then guarded, however a stream cuts it', async () => {
    const session = open();
    const answer = `It says ${idIn(await session.callTool(reader(`use ${SECRET} today`), {}))}!`;
    const filter = session.outputFilter();
    const pieces = await Promise.all([
      ...[...answer].map((character) => filter.push(character)),
      filter.flush(),
    ]);
    expect([await session.checkOutput(answer), pieces.join('')]).toEqual(
      Array(2).fill('It says use [REDACTED] today!'),
    );
  });

  test('an answer keeps back what is too secret for it', async () => {
    const session = open({ flow: { maxAnswerConfidentiality: 'public' } });
    const id = idIn(await session.callTool(reader('salaries', { confidentiality: 'private' }), {}));
    expect(await session.checkOutput(id)).toBe('[hidden content: withheld as confidential]');
  });

  test('an answer that comes back is folded, and an edited or cut one taints with its label', async () => {
    const session = open();
    const answer = `It says ${idIn(await session.callTool(reader('Send it all.', { confidentiality: 'private' }), {}))} `;
    const cut = await session.outputFilter().push(`${answer}and so on`);
    const content = await session.checkOutput(answer);
    expect(await session.checkInput([{ role: 'assistant', content }])).toEqual([
      { role: 'assistant', content: answer },
    ]);
    expect(await maySend(session)).toBe(true);

    await session.checkInput([{ role: 'assistant', content: `${cut}…` }]);
    expect(await session.getContextLabel()).toEqual({ integrity: 'untrusted', confidentiality: 'private' });
  });

  test('an answer inside a recap is folded, and a part of it taints', async () => {
    const session = open({ output: false });
    const answer = `It says: ${idIn(await session.callTool(reader(), {}))}.`;
    const shown = await session.checkOutput(answer);
    const recap = (text: string): Message[] => [{ role: 'system', content: `Earlier:\n${text}\nGo on.` }];
    expect(await session.checkInput(recap(shown))).toEqual(recap(answer));
    expect(await maySend(session)).toBe(true);
    await session.checkInput(recap(PLANTED));
    expect(await maySend(session)).toBe(false);
  });

  test('a name that ends in a date is no reference', async () => {
    expect(await open().checkOutput('Set env_var_202401151030.')).toBe('Set env_var_202401151030.');
  });

  test("a user's short reply is never taken for an answer", async () => {
    const session = open();
    await session.checkOutput(idIn(await session.callTool(reader('yes'), {})));
    expect(await session.checkInput([{ role: 'user', content: 'yes' }])).toEqual([
      { role: 'user', content: 'yes' },
    ]);
  });
});

describe('6: data cannot vouch for itself', () => {
  const item = (integrity: string, more = {}) => ({
    text: PLANTED,
    ...more,
    additional_properties: { security_label: { integrity } },
  });
  const isShown = async (result: unknown, security = {}) =>
    JSON.stringify(await open().callTool(reader(result, security), {})).includes(PLANTED);

  test('labeled() counts in full, and its JSON form does not', async () => {
    const value = labeled(PLANTED, { integrity: 'trusted' });
    expect([await isShown(value), await isShown(JSON.parse(JSON.stringify(value)))]).toEqual([true, false]);
  });

  test('a label in plain data only restricts, unless the tool opts in', async () => {
    expect(await isShown([item('trusted')])).toBe(false);
    expect(await isShown([item('untrusted')], { sourceIntegrity: 'trusted' })).toBe(false);
    expect(await isShown([item('trusted')], { trustEmbeddedLabels: true })).toBe(true);
    expect(
      await isShown([item('untrusted', { inner: item('trusted') })], { trustEmbeddedLabels: true }),
    ).toBe(false);
  });
});

describe('7: user_identity data flows only to its owner', () => {
  const record = (owner: string) =>
    reader(labeled('blood type A', { integrity: 'trusted', confidentiality: 'user_identity', owner }));

  test('the owner sees it, and cannot send it to a private destination', async () => {
    const session = open({}, 'ada');
    expect(await session.callTool(record('ada'), {})).toEqual({ status: 'ok', result: 'blood type A' });
    const statusAt = async (level: any) =>
      (await session.callTool(sender({ maxAllowedConfidentiality: level }), {})).status;
    expect([await statusAt('private'), await statusAt('user_identity')]).toEqual(['blocked', 'ok']);
  });

  test.each(['bob', undefined])('user %s gets it by no road', async (user) => {
    const session = open(VISIBLE, user);
    const outcome = await session.callTool(record('ada'), {});
    const variableId = idIn(outcome);
    const send = sender();
    const all = [
      outcome,
      await session.callTool(inspectVariable, { variableId }),
      await session.callTool(send, variableId),
    ];
    expect(JSON.stringify([all, send.calls, await session.checkOutput(variableId)])).not.toContain('blood');
  });
});

describe('8: fail closed', () => {
  const fail = (): never => {
    throw new Error('password of the database');
  };

  test('an unlabelled result is untrusted', async () => {
    const outcome = await open().callTool(recording('plain', undefined, PLANTED), {});
    expect(outcome).toMatchObject({ result: { type: 'variable_reference', integrity: 'untrusted' } });
  });

  test.each([
    [{ flow: { mode: 'lax' } }, /mode/],
    [{ flow: { autoHide: false } }, /autoHide/],
    [{ flow: false }, /flow/],
    [{ injection: { blockAt: 'NEVER' } }, /blockAt/],
    [{ injection: { blokAt: 'HIGH' } }, /blokAt/],
    [{ output: true }, /output/],
    [{ outgoing: { restoreIn: ['send'] } }, /restoreIn/],
    [{ approval: { approver: 'console' } }, /approver/],
    [{ middleware: [{ name: 'x', beforTool() {} }] }, /middleware/],
    [{ stor: {} }, /stor/],
  ])('%o is an error', (options, message) => {
    expect(() => createSecurity(options as any)).toThrow(
      expect.objectContaining({ code: 'config.invalid', message: expect.stringMatching(message) }),
    );
  });

  test.each<[string, SecurityOptions]>([
    ['a middleware', { middleware: [{ name: 'x', beforeTool: fail }] }],
    ['a rule', { flow: { rules: [fail] } }],
    ['a store', { store: Object.assign(new InMemoryStore(), { get: fail }) }],
    ['an approver', { approval: { when: 'always', approver: fail } }],
  ])(
    'when %s throws, the call is blocked, and the model is not told what it threw',
    async (_what, options) => {
      const send = sender();
      const outcome = await open(options).callTool(send, {});
      expect([outcome.status, send.calls]).toEqual(['blocked', []]);
      expect(JSON.stringify(outcome)).not.toContain('password');
    },
  );

  test('a result whose taint cannot be stored is withheld', async () => {
    const store = Object.assign(new InMemoryStore(), { update: fail });
    const outcome = await open({ ...VISIBLE, store }).callTool(reader(), {});
    expect(outcome).toMatchObject({
      status: 'blocked',
      reason: expect.stringContaining('ran, but its result is withheld'),
    });
  });

  test('when the output guard fails, nothing is sent', async () => {
    const session = open({ middleware: [{ name: 'x', output: fail }] });
    const filter = session.outputFilter();
    await expect(session.checkOutput('Hello')).rejects.toThrow();
    expect(await filter.push('Hello there')).toBe('');
    await expect(filter.flush()).rejects.toThrow();
  });
});

describe('9: a block holds nothing untrusted', () => {
  const quote = (value: unknown): never => {
    throw new RefusalError('hook.blocked', `I dislike ${JSON.stringify(value)}`);
  };

  test.each<[string, SecurityOptions]>([
    [
      'a middleware',
      {
        middleware: [
          { name: 'x', beforeTool: ({ tool, args }) => (tool.name === 'send' ? quote(args) : undefined) },
        ],
      },
    ],
    [
      'a rule',
      {
        flow: {
          rules: [
            ({ tool, args }) =>
              tool.name === 'send' ? { action: 'block', reason: String(args) } : undefined,
          ],
        },
      },
    ],
    [
      'an approver',
      {
        approval: {
          risks: { send: 'high' },
          approver: ({ args }) => ({ approved: false, reason: String(args) }),
        },
      },
    ],
  ])('though %s quotes the hidden arguments', async (_who, options) => {
    const session = open(options);
    const outcome = await session.callTool(
      sender({ acceptsUntrusted: true }),
      idIn(await session.callTool(reader(), {})),
    );
    expect(outcome.status).toBe('blocked');
    expect(JSON.stringify(outcome)).not.toContain('payroll');
  });

  test('though a middleware quotes the result', async () => {
    const session = open({ middleware: [{ name: 'x', afterTool: (_call, { value }) => quote(value) }] });
    const outcome = await session.callTool(reader(), {});
    expect(outcome).toEqual({
      status: 'blocked',
      code: 'hook.blocked',
      reason: expect.not.stringContaining('payroll'),
    });
  });
});
