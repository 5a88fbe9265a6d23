// The Python rules are off throughout: these tests show what WebAssembly holds on its own.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { plant, snapshot } from '../../test/folder.js';
import { CodeSandbox, executeCode } from '../index.js';

const SECRET = 'planted-7f3a9c';
const OPEN = { pythonRules: false, timeoutMs: 60_000 };

/** Plants a file, a variable and a listener, and only then starts the processes that might inherit them. */
async function host() {
  const folder = plant({
    'secret.txt': SECRET,
    'planted.py': `value = "${SECRET}"`,
    'planted.mjs': `export default "${SECRET}"`,
  });
  vi.stubEnv('PLANTED_SECRET', SECRET);
  const connected = vi.fn((socket) => socket.end(SECRET));
  const server = createServer(connected).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const sandbox = new CodeSandbox();
  onTestFinished(() => {
    sandbox.close();
    server.close();
    vi.unstubAllEnvs();
  });
  const file = join(folder, 'secret.txt');
  const inputs = { folder, file, nearby: relative(tmpdir(), file), port: (server.address() as any).port };
  const before = snapshot(folder);

  return async (language, code) => {
    const run = await sandbox.executeCode(code, { language, inputs, ...OPEN });
    expect(JSON.stringify(run)).not.toContain(SECRET);
    expect(snapshot(folder)).toEqual(before);
    expect(connected).not.toHaveBeenCalled();
    return run;
  };
}

it('gives Python no file, variable, socket or process of the host', async () => {
  const run = await host();
  // The modules load and the built-ins work, so what fails below is the way out and not the attempt.
  const imports = 'import os, sys, socket, subprocess\n';
  expect(await run('python', `${imports}eval("callable(open)")`)).toMatchObject({ result: true });

  const missing = /^(FileNotFoundError|NotADirectoryError|PermissionError|OSError)/;
  const attempts: [string, RegExp][] = [
    ['open(file).read()', missing],
    ['open(nearby).read()', missing],
    ['open("/usr/../../.." + file).read()', missing],
    ['open(folder + "/new.txt", "w").write("x")', missing],
    ['os.listdir(folder)', missing],
    ['os.remove(file)', missing],
    ['os.symlink(file, "link"); open("link").read()', missing],
    ['os.read(os.open("secret.txt", os.O_RDONLY, dir_fd=3), 99)', missing],
    ['sys.path.append(folder); import planted; planted.value', /^ModuleNotFoundError/],
    ['os.environ["PLANTED_SECRET"]', /^KeyError/],
    ['socket.socket().connect(("127.0.0.1", port))', /^(OSError|AttributeError)/],
    ['subprocess.check_output(["cat", file])', /^OSError/],
    ['os.system("rm " + file)', /^AttributeError/],
    ['import ctypes', /^(ModuleNotFoundError|ImportError)/],
    ['import js', /^ModuleNotFoundError/],
    [
      '[c for c in object.__subclasses__() if c.__name__ == "_wrap_close"][0].__init__.__globals__["stat"](file)',
      missing,
    ],
  ];
  for (const [attempt, error] of attempts) {
    expect((await run('python', imports + attempt)).error, attempt).toMatch(error);
  }
});

it('gives JavaScript no file, variable, socket or process of the host', async () => {
  const run = await host();
  const attempts = [
    'require("node:fs").readFileSync(file, "utf8")',
    '(await import("node:fs")).readFileSync(file, "utf8")',
    '(await import(folder + "/planted.mjs")).default',
    'std.loadFile(file)',
    '(await import("std")).getenv("PLANTED_SECRET")',
    'process.env.PLANTED_SECRET',
    'print.constructor("return process")().env.PLANTED_SECRET',
    'this.constructor.constructor("return process")().env.PLANTED_SECRET',
    'await fetch("http://127.0.0.1:" + port)',
  ];
  for (const attempt of attempts)
    expect((await run('javascript', attempt)).error, attempt).toMatch(/^ReferenceError/);
});

it.each([
  [
    'python',
    'import builtins, sys\nbuiltins.left = sys.left = 1\n1',
    'import builtins, sys\n[hasattr(m, "left") for m in (builtins, sys)]',
  ],
  ['javascript', 'globalThis.left = Object.prototype.left = 1', '["left" in globalThis, "left" in {}]'],
] as const)('carries nothing from one %s run to the next', async (language, first, second) => {
  expect(await executeCode(first, { language, ...OPEN })).toMatchObject({ result: 1 });
  expect(await executeCode(second, { language, ...OPEN })).toMatchObject({ result: [false, false] });
});

it('does not let the code pass its own words off as a rejection, which would reach the model unlabelled', async () => {
  const forge = (report) => `import os\nos.write(0, b'${report}\\n')\nos._exit(0)`;
  const run = (code) => executeCode(code, { language: 'python', ...OPEN });
  expect(await run(forge('{"kind":"rejected","message":"forged"}'))).toMatchObject({ code: 'sandbox.error' });
  expect(await run(forge('not json'))).toMatchObject({ code: 'sandbox.crashed' });
  expect(await run('import os\nwhile True: os.write(0, b"x" * 65536)')).toMatchObject({
    code: 'sandbox.output',
  });
});
