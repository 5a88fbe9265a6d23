import { InMemoryAuditSink, labeled, tool } from '@lockgate/core-types';
import {
  inspectVariable,
  quarantinedLlm,
  SecureAgentConfig,
  storeUntrustedContent,
} from '@lockgate/labels-policy';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { idIn, PLANTED, reader, recording, sender } from '../../test/tools.js';
import { createSecurity, type SecurityOptions, toModelResult } from '../index.js';

const open = (flow: SecurityOptions['flow'] = {}, more: SecurityOptions = {}) =>
  createSecurity({ flow, ...more }).session({ id: 'chat' });
const REFERENCE = expect.objectContaining({ type: 'variable_reference' });

describe('labels', () => {
  test('only the untrusted items of a list are hidden', async () => {
    const session = open();
    const mails = [
      labeled({ body: 'Lunch?' }, { integrity: 'trusted' }),
      labeled({ body: PLANTED }, { integrity: 'untrusted' }),
    ];
    expect(toModelResult(await session.callTool(reader(mails), {}))).toEqual([{ body: 'Lunch?' }, REFERENCE]);
    expect((await session.getContextLabel()).integrity).toBe('trusted');
  });

  test("an item's label wins over the tool's, and the tool's over its inputs'", async () => {
    const shown = async (security: any, result: unknown, args: unknown = {}) =>
      toModelResult(
        await open().callTool(recording('t', { acceptsUntrusted: true, ...security }, result), args),
      );
    expect(await shown({ sourceIntegrity: 'trusted' }, labeled('x', { integrity: 'untrusted' }))).toEqual(
      REFERENCE,
    );
    expect(await shown({ sourceIntegrity: 'untrusted' }, 'x', labeled(1, { integrity: 'trusted' }))).toEqual(
      REFERENCE,
    );
    expect(await shown({}, 'x', labeled(1, { integrity: 'trusted' }))).toBe('x');
    expect(await shown({}, 'x', labeled(1, { integrity: 'untrusted' }))).toEqual(REFERENCE);
  });

  test('the defaults label what nothing else does', async () => {
    const session = open({ defaultIntegrity: 'trusted', defaultConfidentiality: 'private' });
    expect(await session.callTool(recording('t', undefined, 'x'), {})).toEqual({ status: 'ok', result: 'x' });
    expect(await session.getContextLabel()).toEqual({ integrity: 'trusted', confidentiality: 'private' });
  });

  test('a threshold of trusted hides every result', async () => {
    expect(toModelResult(await open({ hideThreshold: 'trusted' }).callTool(sender(), {}))).toEqual(REFERENCE);
  });

  test('inspecting shows the content, taints, and is audited', async () => {
    const audit = new InMemoryAuditSink();
    const session = open({}, { audit });
    const { variableId } = await storeUntrustedContent(PLANTED, { variables: session.variables });
    expect(await session.callTool(inspectVariable, { variableId, reason: 'Curious.' })).toMatchObject({
      result: { content: PLANTED },
    });
    expect((await session.getContextLabel()).integrity).toBe('untrusted');
    expect(audit.events[0]).toMatchObject({
      type: 'variable_inspected',
      details: { variableId, reason: 'Curious.' },
    });
  });
});

describe('policy', () => {
  async function afterTaint(flow: SecurityOptions['flow']) {
    const session = open(flow);
    await session.checkInput([{ role: 'user', content: 'Go.' }]);
    await session.taint();
    return { session, status: (await session.callTool(sender(), {})).status };
  }

  test('a violation is blocked and logged', async () => {
    const { session, status } = await afterTaint({});
    expect(status).toBe('blocked');
    expect(await session.getAuditLog()).toMatchObject([
      { type: 'flow.untrusted_context', function: 'send', turn: 1 },
    ]);
  });

  test('in warn mode it runs and is logged', async () => {
    const { session, status } = await afterTaint({ blockOnViolation: false });
    expect([status, (await session.getAuditLog()).length]).toEqual(['ok', 1]);
  });

  test('allowUntrustedTools, also from a SecureAgentConfig, lets a tool through', async () => {
    expect((await afterTaint(new SecureAgentConfig({ allowUntrustedTools: new Set(['send']) }))).status).toBe(
      'ok',
    );
  });

  test('the level of a destination may depend on the arguments, and an unknown one blocks', async () => {
    const session = open({}, { onError: () => {} });
    await session.taint({ confidentiality: 'private' });
    const post = sender({ maxAllowedConfidentiality: (level: any) => level });
    const outcomes = await Promise.all(
      ['public', 'private', 'secret'].map((level) => session.callTool(post, level)),
    );
    expect(outcomes.map(({ status }) => status)).toEqual(['blocked', 'ok', 'blocked']);
  });
});

describe('quarantine', () => {
  async function ask(text: string, input: object, flow = {}) {
    const requests: unknown[] = [];
    const quarantineChatClient = {
      generate: async (request: unknown) => ({ text, n: requests.push(request) }),
    };
    const session = open({ quarantineChatClient, ...flow });
    const id = idIn(await session.callTool(reader(PLANTED, { confidentiality: 'private' }), {}));
    const outcome: any = await session.callTool(quarantinedLlm, {
      prompt: 'Well?',
      variableIds: [id],
      ...input,
    });
    return { outcome, requests, label: await session.getContextLabel() };
  }
  const TRUSTING = { trustQuarantineChoices: true };

  test('the second model reads variables and labelled data, and its answer is hidden with their label', async () => {
    const { outcome, requests, label } = await ask('A summary.', {
      labelledData: { note: { content: 'extra words' } },
    });
    expect(JSON.stringify(requests)).toMatch(/payroll.*extra words/);
    expect(outcome.result.response).toMatchObject({ integrity: 'untrusted', confidentiality: 'private' });
    expect(label).toEqual({ integrity: 'trusted', confidentiality: 'public' });
  });

  test('a choice is shown untainted only if the host allows it, and still carries its confidentiality', async () => {
    const outputSchema = {
      type: 'object',
      properties: { urgent: { type: 'boolean' }, kind: { enum: ['ad', 'bill'] } },
    };
    const answer = JSON.stringify({ urgent: true, kind: 'ad', extra: PLANTED });
    const { outcome, label } = await ask(answer, { outputSchema }, TRUSTING);
    expect(outcome.result.response).toEqual({ urgent: true, kind: 'ad' });
    expect(label).toEqual({ integrity: 'trusted', confidentiality: 'private' });
    expect((await ask(answer, { outputSchema })).outcome.result.response).toEqual(REFERENCE);
  });

  test.each([
    [{ type: 'string' }, '"free text"'],
    [{ type: 'array', items: { enum: ['a', 'b'] } }, '["a"]'],
  ])('an answer of %j stays hidden', async (outputSchema, text) => {
    expect((await ask(text, { outputSchema }, TRUSTING)).outcome.result.response).toEqual(REFERENCE);
  });

  test('an answer outside the schema is an error that does not quote it', async () => {
    const { outcome } = await ask(PLANTED, { outputSchema: { enum: ['a'] } }, TRUSTING);
    expect(outcome).toMatchObject({
      code: 'quarantine.invalid_answer',
      error: expect.not.stringContaining('payroll'),
    });
  });

  test('with no client it is a clear error', async () => {
    expect(await open().callTool(quarantinedLlm, { prompt: 'Hi' })).toMatchObject({
      status: 'error',
      error: expect.stringContaining('quarantineChatClient'),
    });
  });
});

describe('bad input gives a clear error, and the conversation goes on', () => {
  const cycle: any = {};
  cycle.self = cycle;
  const nested = (levels: number) => Array.from({ length: levels }).reduce((inner) => [inner], 'x');
  const doubled = Array.from({ length: 60 }).reduce((inner) => [inner, inner], 'x');
  const strict = tool({ name: 'add', description: '', input: v.object({ a: v.number() }), handler: () => 1 });

  test.each([
    ['arguments of the wrong type', strict, { a: 'one' }, 'tool.invalid_arguments', /a: .*number/],
    ['cyclic arguments', sender(), cycle, 'limit.cycle', /cycle/],
    ['deep arguments', sender(), nested(100_000), 'limit.depth', /maxDepth/],
    ['a long argument', sender(), 'x'.repeat(16_000_001), 'limit.text_length', /maxTextLength/],
    ['an unknown variable', sender(), `var_${'a'.repeat(24)}`, 'flow.unknown_variable', /Unknown variable/],
    ['a cyclic result', reader(cycle), {}, 'limit.cycle', /cycle/],
    ['a result that is no data', reader({ page: new Response('x') }), {}, 'tool.failed', /Response/],
    ['a deep result', reader(nested(101)), {}, 'limit.depth', /maxDepth/],
    ['a result that is huge once spelt out', reader(doubled), {}, 'limit.size', /larger/],
    ['a result too large to hide', reader('x'.repeat(2000)), {}, 'limit.size', /maxVariableBytes/],
  ])('%s', async (_what, chosen, args, code, message) => {
    const audit = new InMemoryAuditSink();
    const session = open({ maxVariableBytes: 1000 }, { audit });
    expect(await session.callTool(chosen, args)).toEqual({
      status: 'error',
      code,
      error: expect.stringMatching(message),
    });
    expect(audit.events.at(-1)).toMatchObject({ success: false, details: { code } });
    expect((await session.callTool(sender(), nested(100))).status).toBe('ok');
  });

  test('a text over the limit, inside a part of the history', async () => {
    const messages: any = [
      { role: 'tool', content: [{ type: 'tool-result', output: { page: 'x'.repeat(11) } }] },
    ];
    await expect(open({ maxTextLength: 10 }).checkInput(messages)).rejects.toThrow(/maxTextLength/);
  });

  test.each([[null], [[{ role: 'robot', content: '' }]], [[{ role: 'user', content: 7 }]]])(
    'the prompt %j',
    async (messages) => {
      await expect(open().checkInput(messages as any)).rejects.toMatchObject({ code: 'input.invalid' });
    },
  );
});
