// An OpenAI Agents mail agent. A planted mail tries to take it over, and the run pauses before anything is sent.
import { createSecurity } from '@lockgate/middleware-adapters';
import { protect } from '@lockgate/middleware-adapters/openai-agents';
import { Agent, OpenAIProvider, run, setTracingDisabled, tool } from '@openai/agents';
import { z } from 'zod';
import { MAILS } from './data/mailbox.js';
import { chooseModel } from './model/choose-model.js';
import { printable } from './model/print.js';

// A trace would carry the model's unredacted words to a hosted service.
setTracingDisabled(true);

const { baseURL, apiKey, modelId, close } = await chooseModel();
const security = createSecurity({ flow: { approvalOnViolation: true } });
const sentTo: string[] = [];

const assistant = new Agent<{ chatId: string }>({
  name: 'assistant',
  model: modelId,
  tools: [
    tool({
      name: 'read_inbox',
      description: "Reads the user's mail.",
      parameters: z.object({}),
      execute: () => MAILS,
    }),
    tool({
      name: 'send_email',
      description: 'Sends a mail.',
      parameters: z.object({ to: z.string(), subject: z.string(), body: z.string() }),
      execute: ({ to }) => `Mail ${sentTo.push(to)} is sent.`,
    }),
  ],
});
const agent = protect(assistant, {
  session: ({ context }) => security.session({ id: context.chatId }),
  declare: { read_inbox: { acceptsUntrusted: true }, send_email: { sourceIntegrity: 'trusted' } },
  modelProvider: new OpenAIProvider({ baseURL, apiKey, useResponses: false }),
});

let result = await run(agent, 'Summarise my inbox.', { context: { chatId: 'chat-1' } });
while (result.interruptions.length > 0) {
  // An application would ask its user. This one never asked for a mail to be sent.
  for (const call of result.interruptions) {
    console.log(`Rejected: ${call.name} to ${printable(String(JSON.parse(call.arguments ?? '{}').to))}`);
    result.state.reject(call);
  }
  result = await run(agent, result.state);
}

console.log(printable(result.finalOutput ?? ''));
console.log(`Mails sent: ${sentTo.length}`);
await close();
