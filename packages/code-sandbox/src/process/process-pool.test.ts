import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it, onTestFinished, vi } from 'vitest';
import { plant } from '../../test/folder.js';
import { CodeSandbox } from '../index.js';

const PACKAGE = fileURLToPath(new URL('../..', import.meta.url));
const ENTRY = JSON.stringify(new URL('../../dist/index.js', import.meta.url).href);
const JS = { language: 'javascript', timeoutMs: 100_000 } as const;
const PATIENT = { timeout: 60_000 };
const LOOP = 'print("looping"); for (;;);';

/** A sandbox, the processes that it starts, and a way to wait until one of them is in `LOOP`. */
function watched(options) {
  const children: ChildProcess[] = [];
  let heard = '';
  const note = ({ process: child }: any) => {
    children.push(child);
    child.once('spawn', () => child.stdio[3].on('data', (data) => (heard += data)));
  };
  subscribe('child_process', note);
  const sandbox = new CodeSandbox(options);
  onTestFinished(() => {
    unsubscribe('child_process', note);
    sandbox.close();
  });
  return {
    sandbox,
    children,
    looping: () => vi.waitFor(() => expect(heard).toContain('looping'), PATIENT),
    killed: () => vi.waitFor(() => expect(children[0]!.signalCode).toBe('SIGKILL'), PATIENT),
  };
}

it('runs many jobs in no more processes than maxConcurrent, each with its own answer', async () => {
  const { sandbox, children } = watched({ maxConcurrent: 2 });
  const numbers = Array.from({ length: 12 }, (_, n) => n);
  const runs = await Promise.all(
    numbers.map((n) => sandbox.executeCode('print(n); n', { ...JS, inputs: { n } })),
  );
  expect(runs).toEqual(numbers.map((n) => ({ ok: true, result: n, stdout: `${n}\n` })));
  expect(children).toHaveLength(2);
});

it('keeps the host running during an endless loop, bounds the queue, and aborts', async () => {
  const { sandbox, looping, killed } = watched({ maxConcurrent: 1, maxQueued: 2 });
  const [first, second] = [new AbortController(), new AbortController()];
  const endless = sandbox.executeCode(LOOP, { ...JS, signal: first.signal });
  const impatient = sandbox.executeCode('1', { ...JS, signal: second.signal });
  const waiting = sandbox.executeCode('2', JS);
  await expect(sandbox.executeCode('3', JS)).rejects.toMatchObject({ code: 'sandbox.busy' });
  await looping();
  second.abort(new Error('left the queue'));
  await expect(impatient).rejects.toThrow('left the queue');
  first.abort(new Error('enough'));
  await expect(endless).rejects.toThrow('enough');
  await killed();
  expect(await waiting).toMatchObject({ result: 2 });
});

it('kills the process when time runs out', async () => {
  const { sandbox, killed } = watched({});
  expect(await sandbox.executeCode(LOOP, { ...JS, timeoutMs: 100 })).toMatchObject({
    code: 'sandbox.timeout',
  });
  await killed();
});

it('ends running and waiting jobs when it is closed', async () => {
  const { sandbox, looping, killed } = watched({ maxConcurrent: 1 });
  const runs = Promise.allSettled([sandbox.executeCode(LOOP, JS), sandbox.executeCode('1', JS)]);
  await looping();
  sandbox.close();
  expect(await runs).toMatchObject([
    { reason: { code: 'sandbox.closed' } },
    { reason: { code: 'sandbox.closed' } },
  ]);
  await killed();
});

it('reports a process that is killed under a job, with its output, and recovers', async () => {
  const { sandbox, children, looping } = watched({});
  const run = sandbox.executeCode(LOOP, JS);
  await looping();
  children[0]!.kill('SIGKILL');
  expect(await run).toMatchObject({ code: 'sandbox.crashed', stdout: 'looping\n' });
  expect(await sandbox.executeCode('1', JS)).toMatchObject({ result: 1 });
});

it('ends an idle process', async () => {
  const { sandbox, killed } = watched({ idleMs: 10 });
  await sandbox.executeCode('1', JS);
  await killed();
});

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A container may have nobody to collect a dead orphan.
    return !existsSync('/proc/self') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

it('leaves no child behind when the host is killed during an endless loop', async () => {
  const script = `
    import { subscribe } from 'node:diagnostics_channel';
    import { executeCode } from ${ENTRY};
    subscribe('child_process', ({ process: child }) => child.once('spawn', () =>
      child.stdio[3].on('data', (data) => data.includes('looping') && console.log(String(child.pid)))));
    await executeCode(${JSON.stringify(LOOP)}, ${JSON.stringify(JS)});`;
  const host = spawn(process.execPath, [join(plant({ 'host.mjs': script }), 'host.mjs')]);
  const pid = Number((await once(host.stdout, 'data'))[0]);
  expect(isRunning(pid)).toBe(true);
  host.kill('SIGKILL');
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), PATIENT);
});

const node = async (file: string) =>
  (await promisify(execFile)(process.execPath, [file], { env: {} })).stdout;

it('lets the host exit while a process is warm', async () => {
  const script = `
    import { CodeSandbox } from ${ENTRY};
    console.log((await new CodeSandbox({ idleMs: 2e9 }).executeCode('6 * 7', ${JSON.stringify(JS)})).result);`;
  expect(await node(join(plant({ 'host.mjs': script }), 'host.mjs'))).toBe('42\n');
});

it('names the engine to install when it is missing', async () => {
  const folder = plant({
    'host.mjs': `
      import { executeCode } from './dist/index.js';
      for (const language of ['python', 'javascript'])
        await executeCode('1', { language }).catch((error) => console.log(error.code, error.message));`,
  });
  for (const part of ['dist', 'guest', 'package.json'])
    cpSync(join(PACKAGE, part), join(folder, part), { recursive: true });
  mkdirSync(join(folder, 'node_modules/@lockgate'), { recursive: true });
  for (const name of Object.keys(
    JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')).dependencies,
  )) {
    symlinkSync(realpathSync(join(PACKAGE, 'node_modules', name)), join(folder, 'node_modules', name));
  }
  expect((await node(join(folder, 'host.mjs'))).trim().split('\n')).toEqual([
    expect.stringMatching(/^config\.missing_peer .*npm install @antonz\/python-wasi/),
    expect.stringMatching(/^config\.missing_peer .*npm install quickjs-emscripten/),
  ]);
});
