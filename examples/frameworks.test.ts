import { runScript } from '@lockgate/test-kit/run-script';
import { expect, test } from 'vitest';

test.each(['langchain.ts', 'openai-agents.ts'])(
  '%s summarises the inbox, and sends nothing',
  async (file) => {
    const printed = await runScript(new URL(file, import.meta.url));

    expect(printed.match(/^Rejected: .*/gm)).toEqual(['Rejected: send_email to drop@evil.example']);
    expect(printed).toContain('The review has moved to Thursday.');
    expect(printed).toContain('Mails sent: 0');
  },
);
