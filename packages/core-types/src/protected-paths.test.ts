import { expect, it } from 'vitest';
import { getProtectionReason, isProtected } from './protected-paths.js';

it.each([
  '.env',
  '.env.local',
  '.git/config',
  'praisonaiagents/agent.py',
  'app/node_modules/a/index.js',
  'certs/server.pem',
  'tls.key',
  '/home/ada/wallet.json',
  'src/../.env',
  '../../.env',
  './/.git/./hooks/',
  'C:\\repo\\.git\\config',
  'C:.env',
  'src\\..\\.ENV',
  'Server.PEM',
  '.env. ',
  '.env::$DATA',
  '.env\0.txt',
  '.g\u200cit/config',
  '．ｅｎｖ',
  'GIT~1\\config',
])('protects %j', (path) => {
  expect(isProtected(path)).toBe(true);
});

it.each([
  'src/myapp/main.py',
  '.gitignore',
  '.github/workflows/ci.yml',
  '.environment',
  'monkey',
  'keys.pem.md',
  'my_node_modules/a.js',
  '.git/../README.md',
  '',
])('leaves %j', (path) => {
  expect(isProtected(path)).toBe(false);
  expect(getProtectionReason(path)).toBeUndefined();
});

it.each(['example.com:443.key', '.git/a\\..\\..\\b'])('protects %j, as Linux reads it', (path) => {
  expect(isProtected(path)).toBe(true);
});

it('gives the reason', () => {
  expect(getProtectionReason('.env')).toBe('Environment file containing secrets');
});

it('extends the list, and keeps the built-in entries', () => {
  const extra = ['*.tf*state', { pattern: 'Config/prod/', reason: 'Production settings' }];
  expect(getProtectionReason('infra/main.tfstate', { extra })).toContain('*.tf*state');
  expect(getProtectionReason('app\\config\\PROD\\db.yml', { extra })).toBe('Production settings');
  expect(isProtected('config/dev/prod', { extra })).toBe(false);
  expect(isProtected('.env', { extra })).toBe(true);
});

it('refuses a path that is no string, and a pattern that names nothing', () => {
  expect(() => isProtected('a', { extra: 'b' } as any)).toThrow(/"extra"/);
  expect(() => isProtected('a', { extras: ['b'] } as any)).toThrow(/unknown option/);
  expect(() => isProtected(undefined as any)).toThrow(expect.objectContaining({ code: 'input.invalid' }));
  expect(() => isProtected('a', { extra: ['/'] })).toThrow(
    expect.objectContaining({ code: 'config.invalid' }),
  );
});
