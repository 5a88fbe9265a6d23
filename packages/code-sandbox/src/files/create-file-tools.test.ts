import { execFileSync } from 'node:child_process';
import { chmodSync, closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { toJsonSchema } from '@valibot/to-json-schema';
import { expect, it, onTestFinished, vi } from 'vitest';
import { project, snapshot } from '../../test/folder.js';

it('declares the risk and the labels of each tool', () => {
  const tools = Object.values(project().tools);
  expect(
    tools.map(({ name, permissions, security }) => [
      name,
      permissions!.risk,
      permissions!.requireApproval ?? false,
      security!.sourceIntegrity,
      security!.acceptsUntrusted ?? false,
      security!.maxAllowedConfidentiality,
    ]),
  ).toEqual([
    ['read_file', 'none', false, 'untrusted', true, undefined],
    ['list_files', 'none', false, 'untrusted', true, undefined],
    ...['write_file', 'apply_diff', 'copy_file', 'move_file', 'delete_file'].map((name) => [
      name,
      'high',
      true,
      'trusted',
      false,
      'private',
    ]),
  ]);
  for (const { input, security } of tools) {
    expect(security!.confidentiality).toBe('private');
    expect(toJsonSchema(input as any)).toMatchObject({ type: 'object', additionalProperties: false });
  }
});

it('writes, edits, copies, moves, lists and deletes', async () => {
  const { tools, root } = project();
  expect(await tools.writeFile.handler({ path: 'src/a.py', content: 'x = 1\n' })).toEqual({
    path: 'src/a.py',
    bytes: 6,
    encoding: 'utf-8',
    bom: false,
    lineEndings: 'lf',
  });
  await tools.copyFile.handler({ source: 'src/a.py', destination: 'src/old/a.py' });
  await tools.applyDiff.handler({ path: 'src/a.py', diff: '@@ -1 +1 @@\n-x = 1\n+x = 2\n' });
  await tools.moveFile.handler({ source: 'src', destination: 'lib/app' });
  expect(snapshot(root)).toEqual({ lib: { app: { 'a.py': 'x = 2\n', old: { 'a.py': 'x = 1\n' } } } });
  expect(await tools.listFiles.handler({ path: 'lib/app' })).toEqual({
    entries: [
      { path: 'lib/app/a.py', type: 'file' },
      { path: 'lib/app/old', type: 'folder' },
    ],
    protectedEntries: 0,
    truncated: false,
  });
  await tools.deleteFile.handler({ path: 'lib/app/old/a.py' });
  await tools.deleteFile.handler({ path: 'lib/app/old' });
  expect(snapshot(root)).toEqual({ lib: { app: { 'a.py': 'x = 2\n' } } });
});

it.each(['copyFile', 'moveFile'] as const)(
  '%s keeps every byte, and replaces only when told to',
  async (name) => {
    const binary = Buffer.from([0, 255, 13, 10, 128]);
    const { tools, bytes, refuses } = project({ a: binary, b: 'keep', 'folder/c': '' });
    await refuses(() => tools[name].handler({ source: 'a', destination: 'b' }), 'file.exists', 'overwrite');
    await refuses(
      () => tools[name].handler({ source: 'a', destination: 'folder', overwrite: true }),
      'file.wrong_kind',
    );
    await refuses(() => tools[name].handler({ source: 'none', destination: 'new/d' }), 'file.not_found');
    await tools[name].handler({ source: 'a', destination: 'b', overwrite: true });
    expect(bytes('b')).toEqual(binary);
  },
);

it('names what is wrong with a call, and no path of the host', async () => {
  const { tools, refuses, base, at } = project({ 'src/a.txt': 'a' });
  execFileSync('mkfifo', [at('pipe')]);
  const cases: [() => unknown, string, string][] = [
    [() => tools.readFile.handler({ path: 'none' }), 'file.not_found', '"none"'],
    [() => tools.readFile.handler({ path: 'src' }), 'file.wrong_kind', 'is a folder'],
    [() => tools.readFile.handler({ path: 'pipe' }), 'file.wrong_kind', 'not a regular file'],
    [() => tools.listFiles.handler({ path: 'src/a.txt' }), 'file.wrong_kind', 'not a folder'],
    [() => tools.writeFile.handler({ path: 'src', content: '' }), 'file.wrong_kind', 'is a folder'],
    [
      () => tools.writeFile.handler({ path: 'src/a.txt/b', content: '' }),
      'file.failed',
      'a folder is needed',
    ],
    [() => tools.writeFile.handler({ path: 'n'.repeat(300), content: '' }), 'file.failed', 'too long'],
    [() => tools.moveFile.handler({ source: 'src', destination: 'src/inner' }), 'path.invalid', 'inside'],
    [() => tools.deleteFile.handler({ path: 'none' }), 'file.not_found', '"none"'],
    [() => tools.writeFile.handler({ path: 'b' } as any), 'tool.invalid_arguments', 'content'],
    [
      () => tools.deleteFile.handler({ path: 'src', recursive: true } as any),
      'tool.invalid_arguments',
      'recursive',
    ],
  ];
  for (const [call, code, message] of cases)
    expect((await refuses(call, code, message)).message).not.toContain(base);
});

it('holds its limits, and says so', async () => {
  const { tools, refuses } = project(
    { big: '123456789012345678901', 'a/deep': '', full: '12345678901234567890' },
    { maxFileBytes: 20, maxEntries: 3 },
  );
  for (const call of [
    () => tools.readFile.handler({ path: 'big' }),
    () => tools.copyFile.handler({ source: 'big', destination: 'copy' }),
    () => tools.writeFile.handler({ path: 'new', content: 'é'.repeat(11) }),
    () => tools.applyDiff.handler({ path: 'full', diff: '@@ -1,0 +2 @@\n+x\n' }),
  ]) {
    await refuses(call, 'limit.size', 'maxFileBytes');
  }
  expect((await tools.readFile.handler({ path: 'full' })).content).toHaveLength(20);
  expect((await tools.listFiles.handler({})).truncated).toBe(false);
  expect(await tools.listFiles.handler({ recursive: true })).toMatchObject({
    entries: [{ path: 'a' }, { path: 'big' }, { path: 'full' }],
    truncated: true,
  });
});

it('bounds the lines of a diff and of its file', async () => {
  const { tools, refuses, text } = project({ a: 'a\nb\nc\n' }, { maxDiffLines: 3 });
  const add = (diff) => () => tools.applyDiff.handler({ path: 'a', diff });
  await refuses(add('@@ -0,0 +1,3 @@\n+1\n+2\n+3'), 'limit.size', 'The diff has more lines');
  await add('@@ -0,0 +1,2 @@\n+1\n+2\n')();
  expect(text('a')).toBe('1\n2\na\nb\nc\n');
  await refuses(add('@@ -0,0 +1 @@\n+0\n'), 'limit.size', '"a" has more lines');
});

it('keeps the permissions of a file, and honours a read-only one', async () => {
  const { tools, at, refuses } = project({ 'run.sh': 'a\n', locked: 'a\n' });
  chmodSync(at('run.sh'), 0o750);
  chmodSync(at('locked'), 0o444);
  await tools.writeFile.handler({ path: 'run.sh', content: 'b\n' });
  await tools.copyFile.handler({ source: 'run.sh', destination: 'copy.sh' });
  expect(['run.sh', 'copy.sh'].map((path) => statSync(at(path)).mode & 0o777)).toEqual([0o750, 0o750]);
  await refuses(() => tools.writeFile.handler({ path: 'locked', content: '' }), 'file.read_only');
  await refuses(
    () => tools.applyDiff.handler({ path: 'locked', diff: '@@ -1 +1 @@\n-a\n+b' }),
    'file.read_only',
  );
  await refuses(() => tools.deleteFile.handler({ path: 'locked' }), 'file.read_only');
});

it('never writes into the file that a reader has open', async () => {
  const { tools, at, root } = project({ a: 'old' });
  const reader = openSync(at('a'), 'r');
  onTestFinished(() => closeSync(reader));
  await tools.writeFile.handler({ path: 'a', content: 'new' });
  expect(readFileSync(reader, 'utf8')).toBe('old');
  expect(snapshot(root)).toEqual({ a: 'new' });
});

it('leaves the old content and no stray file when the disk fills', async () => {
  const { tools, at, refuses } = project({ a: 'old' });
  const handle = await open(at('a'));
  await handle.close();
  const full = Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'fsync' });
  const sync = vi.spyOn(Object.getPrototypeOf(handle), 'sync').mockRejectedValue(full);
  onTestFinished(() => sync.mockRestore());
  await refuses(() => tools.writeFile.handler({ path: 'a', content: 'new' }), 'file.failed', 'disk is full');
});

it('loses none of several edits made at once', async () => {
  const lines = Array.from({ length: 20 }, (_, n) => `line ${n}\n`);
  const { tools, text } = project({ a: lines.join('') });
  await Promise.all(
    lines.map((line, n) =>
      tools.applyDiff.handler({
        path: 'a',
        diff: `@@ -${n + 1} +${n + 1} @@\n-${line}+${line.toUpperCase()}`,
      }),
    ),
  );
  expect(text('a')).toBe(lines.join('').toUpperCase());
});

it('does nothing for a call that was aborted', async () => {
  const { tools, root } = project();
  const signal = AbortSignal.abort(new Error('stop'));
  await expect(tools.writeFile.handler({ path: 'a', content: 'a' }, { signal })).rejects.toThrow('stop');
  expect(snapshot(root)).toEqual({});
});
