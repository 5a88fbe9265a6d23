import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const tsx = createRequire(import.meta.url).resolve('tsx/cli');
const script = fileURLToPath(new URL('./encrypted-history.ts', import.meta.url));

test('a second process remembers the first, from files that only the key opens', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'lockgate-history-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const run = (key: string, text: string) => {
    const env = { ...process.env, LOCKGATE_ENCRYPTION_KEY: key };
    return spawnSync(process.execPath, [tsx, script, text], { cwd, env, encoding: 'utf8' });
  };

  expect(run('password', 'My locker code is 4711.').stdout).toContain(
    '(stand-in model) This is your first message.',
  );
  expect(run('wrong', 'Tell me.')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Decryption failed'),
  });
  expect(run('password', 'What did I tell you?').stdout).toContain(
    'Earlier you said: "My locker code is 4711."\n',
  );

  const stored = readdirSync(cwd, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.json'))
    .map((name) => readFileSync(join(cwd, name), 'utf8'));
  expect(stored).toEqual([expect.stringContaining('"content":"lg1:')]);
  expect(stored[0]).not.toContain('locker');
});
