import { expect, it } from 'vitest';
import { executeCode } from '../index.js';

const python = (code: string, options = {}) =>
  executeCode(code, { language: 'python', timeoutMs: 60_000, ...options });

it.each([
  ['import os', 'import'],
  ['from pathlib import Path', 'import'],
  ['eval("1+1")', 'eval()'],
  ['exec("print(1)")', 'exec()'],
  ['compile("x=1", "", "exec")', 'compile()'],
  ['open("notes.txt")', 'open()'],
  ['input("Name: ")', 'input()'],
  ["setattr(int, 'x', 1)", 'setattr()'],
  ["delattr(thing, 'x')", 'delattr()'],
  ['dir(object)', 'dir()'],
  ['().__class__', '__class__'],
  ['object.__subclasses__()', '__subclasses__'],
  ['f.__globals__', '__globals__'],
  ['int.__bases__', '__bases__'],
  ['print.__builtins__', '__builtins__'],
  ['error.__traceback__', '__traceback__'],
  ['f.__code__', '__code__'],
  ['__import__("os")', '__import__'],
  ['numbers.gi_frame', 'gi_frame'],
  ['frame.f_globals', 'f_globals'],
  ["chr(95) * 2 + 'class' + chr(95) * 2", 'chr()'],
  ["'____class____'[2:-2]", '__class__'],
  ['type(int).__subclasses__(int)', '__subclasses__'],
  ["lambda: setattr(int, 'x', 1)", 'setattr()'],
  ["[x := getattr((), '__class__')]", '__class__'],
  ["'{0.__class__}'.format(1)", '__class__'],
  ['ｅｖａｌ("1")', 'eval()'],
  ['alias = eval', 'eval()'],
])('rejects %s before anything runs', async (code, reason) => {
  expect(await python(`print("ran")\n${code}`)).toEqual({
    ok: false,
    code: 'sandbox.rejected',
    error: expect.stringContaining(`${reason} is not allowed`),
    line: 2,
    stdout: '',
  });
});

it.each([
  ["getattr((), '__cl' + 'ass__')", 'underscore'],
  ["getattr((), (b'\\x5f\\x5fcl' + b'ass\\x5f\\x5f').decode())", 'underscore'],
  [`getattr((), f"{'__cl'}{'ass__'}")`, 'underscore'],
  ["getattr((n for n in []), 'gi_' + 'frame')", 'gi_frame'],
  ["getattr((), type('Name', (str,), {})('count'))", 'plain string'],
  ['eval("1"); eval = 0', 'eval()'],
])('refuses %s as it runs, past any except Exception', async (code, reason) => {
  expect(await python(`try:\n  ${code}\nexcept Exception:\n  pass`)).toMatchObject({
    ok: false,
    code: 'sandbox.refused',
    error: expect.stringContaining(reason),
    line: 2,
  });
});

it('rejects a banned name that is spelt in escapes', async () => {
  const run = await python("getattr((), b'\\x5f\\x5fclass\\x5f\\x5f'.decode())");
  expect(run).toMatchObject({ code: 'sandbox.rejected', line: 1 });
});

it.each([
  ['result = 2 + 3 * 4', 14],
  ['"hello".upper().split("L")', ['HE', '', 'O']],
  ['[x**2 for x in range(4)]', [0, 1, 4, 9]],
  ['{k: v**2 for k, v in enumerate(range(3))}', { 0: 0, 1: 1, 2: 4 }],
  ['def add(a, b): return a + b\nadd(1, 2)', 3],
  ['class Point:\n  def __init__(self, x):\n    super().__init__()\n    self.x = x\nPoint(4).x', 4],
  ['try:\n  int("x")\nexcept ValueError:\n  result = "caught"', 'caught'],
  ['list("ab"), dict(a=1)', [['a', 'b'], { a: 1 }]],
  ['n = [3, 1]\nlen(n), sum(n), sorted(n), min(n), max(n)', [2, 4, [1, 3], 1, 3]],
  ['isinstance(1, int)', true],
  ['list(zip(enumerate("a"), [2]))', [[[0, 'a'], 2]]],
  ['"open the import of eval(x)"  # import os', 'open the import of eval(x)'],
  ['def twice(input): return input * 2\ntwice(2)', 4],
  ['getattr("a", "upper")(), getattr(1, "none", 0)', ['A', 0]],
  ['if __name__ == "__main__": result = 1', 1],
])('runs %j', async (code, result) => {
  expect(await python(code)).toEqual({ ok: true, stdout: '', result });
});

it('opens the modules in allowImports, and no others', async () => {
  const allowImports = ['math', 'json', 'collections'];
  const code = 'import math, collections.abc\nfrom json import dumps\ndumps([math.isqrt(17)])';
  expect(await python(code, { allowImports })).toMatchObject({ result: '[4]' });
  for (const other of ['import math, os', 'import mathx', 'from . import math']) {
    expect((await python(other, { allowImports })).error).toContain('math, json, collections');
  }
});
