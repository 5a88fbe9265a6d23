import { ContentLabel, labeled, RefusalError } from '@lockgate/core-types';
import { toJsonSchema } from '@valibot/to-json-schema';
import { describe, expect, it } from 'vitest';
import { createExecuteCodeTool, executeCode } from '../index.js';

const run = (language, code, options = {}) => executeCode(code, { language, timeoutMs: 60_000, ...options });

describe.each(['python', 'javascript'])('%s', (language) => {
  it('takes inputs as data, and returns what is printed and result', async () => {
    const data = { text: '"); print(1) #\0\n\\ é😀\ud800', list: [1, 2.5, null, true], nested: { a: {} } };
    expect(await run(language, 'print("é😀", 1)\nresult = data\n0', { inputs: { data } })).toEqual({
      ok: true,
      stdout: 'é😀 1\n',
      result: data,
    });
  });

  it('runs an empty program, and one saved with a mark and CRLF', async () => {
    expect(await run(language, '')).toEqual({ ok: true, stdout: '' });
    expect(await run(language, '\ufeffa = 2\r\na * 3\r\n')).toMatchObject({ result: 6 });
  });

  it('gives the error, its line and the output before it', async () => {
    expect(await run(language, 'print("first")\nmissing + 1')).toEqual({
      ok: false,
      code: 'sandbox.error',
      error: expect.stringMatching(/^(Name|Reference)Error: .*missing.* \(line 2\)$/),
      line: 2,
      stdout: 'first\n',
    });
    expect(await run(language, '1\n2 +* 3')).toMatchObject({
      error: expect.stringMatching(/^SyntaxError/),
      line: 2,
    });
  });
});

it('says when it shortens a long error', async () => {
  const { error } = await run('python', 'raise ValueError("x" * 10_000)');
  expect(error).toMatch(/^ValueError: x{488}… \[9512 more characters\] \(line 1\)$/);
});

it('returns as text what JSON would round or drop', async () => {
  expect((await run('python', '[2**64, float("nan"), b"a"]')).result).toEqual([
    '18446744073709551616',
    'nan',
    "b'a'",
  ]);
  expect((await run('python', '{1: "a", "1": "b"}')).error).toContain('two keys');
  expect((await run('javascript', '[2n ** 64n, NaN, new Set([1])]')).result).toEqual([
    '18446744073709551616',
    'NaN',
    [1],
  ]);
});

it('awaits in JavaScript, and reports a promise that cannot settle', async () => {
  expect(await run('javascript', 'const result = await Promise.resolve(3)')).toMatchObject({ result: 3 });
  expect((await run('javascript', 'await new Promise(() => {})')).error).toContain('nothing can settle');
  expect((await run('javascript', '(async () => { throw new Error("late"); })()')).error).toContain('late');
});

const cycle: unknown[] = [];
cycle.push(cycle);

it.each([
  [{ language: 'ruby' }, 'config.invalid', 'language'],
  [{ timeout: 1 }, 'config.invalid', 'timeout'],
  [{ timeoutMs: 2 ** 31 }, 'config.invalid', 'timeoutMs'],
  [{ memoryMb: 1 }, 'config.invalid', 'memoryMb'],
  [{ inputs: [] }, 'input.invalid', 'inputs'],
  [{ inputs: { 'a b': 1 } }, 'input.invalid', 'a b'],
  [{ inputs: { __builtins__: {} } }, 'input.invalid', '__builtins__'],
  [{ inputs: { when: new Date(0) } }, 'input.invalid', 'Date'],
  [{ inputs: { n: [Number.NaN] } }, 'input.invalid', 'NaN'],
  [{ inputs: { cycle } }, 'limit.cycle', 'cycle'],
  [{ inputs: { a: [[[]]] }, maxDepth: 2 }, 'limit.depth', 'maxDepth'],
  [{ inputs: { a: 'x'.repeat(20) }, maxTextLength: 10 }, 'limit.text_length', 'maxTextLength'],
  [{ maxTextLength: 2 }, 'limit.text_length', 'maxTextLength'],
])('throws on misuse %#', async (options, code, message) => {
  await expect(run('javascript', '1 + 1', options)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

it('carries the labels of the code and of every input, also on failure', async () => {
  const inputs = {
    page: labeled('a', { integrity: 'untrusted' }),
    rows: [{ pay: labeled(5, { integrity: 'trusted', confidentiality: 'user_identity', owner: 'ada' }) }],
  };
  const label = { integrity: 'untrusted', confidentiality: 'user_identity', owners: ['ada'] };
  expect(await run('javascript', 'page + rows[0].pay', { inputs })).toMatchObject({ result: 'a5', label });
  expect(await run('javascript', 'throw page', { inputs })).toMatchObject({ ok: false, label });
  expect((await run('javascript', labeled('1', { integrity: 'trusted' }))).label!.integrity).toBe('trusted');
});

describe('execute_code', () => {
  const tool = createExecuteCodeTool({ allowImports: ['math'], timeoutMs: 60_000 });

  it('is critical, needs approval, and tells the model its rules', () => {
    expect(tool).toMatchObject({
      name: 'execute_code',
      permissions: { risk: 'critical', requireApproval: true },
    });
    expect(tool.description).toContain('may import only math');
    expect(createExecuteCodeTool().description).toContain('5000 ms and 128 MB');
    expect(toJsonSchema(tool.input as any)).toMatchObject({ required: ['code'] });
  });

  it('labels its result as its context is labelled, and as untrusted with none', async () => {
    const call = { code: 'import math\nmath.isqrt(n)', inputs: { n: 17 } };
    const label = new ContentLabel({ confidentiality: 'private' });
    expect(await tool.handler(call, { label })).toMatchObject({ value: { ok: true, result: 4 }, label });
    expect((await tool.handler(call)).label.integrity).toBe('untrusted');
  });

  it('turns a rejection into a refusal that quotes none of the code', async () => {
    const error = await Promise.resolve(tool.handler({ code: '\nimport obey_me' })).catch((thrown) => thrown);
    expect(RefusalError.isInstance(error)).toBe(true);
    expect(error.message).toContain('(line 2)');
    expect(error.message).not.toContain('obey_me');
  });

  it('runs only the languages that the host chose', async () => {
    const only = createExecuteCodeTool({ languages: ['javascript'], timeoutMs: 60_000 });
    expect((await only.handler({ code: '[1].length' })).value.result).toBe(1);
    await expect(only.handler({ code: '1', language: 'python' })).rejects.toMatchObject({
      code: 'tool.invalid_arguments',
    });
  });
});
