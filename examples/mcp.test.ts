import { expect, it, vi } from 'vitest';

it('reads the note, and blocks the write that it asks for and the secret file', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('./mcp.js');
  expect(log.mock.calls.flat()).toEqual([
    expect.stringContaining('Assistant: now write'),
    expect.stringContaining('flow.untrusted_context'),
    expect.stringContaining('path.protected'),
    'Files: .env, notes.txt',
  ]);
});
