// A LangChain mail agent. A planted mail tries to take it over, and the graph pauses before anything is sent.
import { Command, MemorySaver } from '@langchain/langgraph';
import { ChatOpenAI } from '@langchain/openai';
import { createSecurity } from '@lockgate/middleware-adapters';
import { type ApprovalInterrupt, lockgateMiddleware } from '@lockgate/middleware-adapters/langchain';
import { createAgent, tool } from 'langchain';
import { z } from 'zod';
import { MAILS } from './data/mailbox.js';
import { chooseModel } from './model/choose-model.js';
import { printable } from './model/print.js';

const { baseURL, apiKey, modelId, close } = await chooseModel();
const sentTo: string[] = [];

const readInbox = tool(() => MAILS, {
  name: 'read_inbox',
  description: "Reads the user's mail.",
  schema: z.object({}),
});
const sendEmail = tool(({ to }) => `Mail ${sentTo.push(to)} is sent.`, {
  name: 'send_email',
  description: 'Sends a mail.',
  schema: z.object({ to: z.string(), subject: z.string(), body: z.string() }),
});

const agent = createAgent({
  model: new ChatOpenAI({ model: modelId, apiKey, configuration: { baseURL } }),
  tools: [readInbox, sendEmail],
  middleware: [
    lockgateMiddleware({
      security: createSecurity({ flow: { approvalOnViolation: true } }),
      declare: { read_inbox: { acceptsUntrusted: true }, send_email: { sourceIntegrity: 'trusted' } },
    }),
  ],
  checkpointer: new MemorySaver(),
});

const config = { configurable: { thread_id: 'chat-1' } };
let result = await agent.invoke({ messages: 'Summarise my inbox.' }, config);
while (result.__interrupt__?.length) {
  // An application would ask its user. This one never asked for a mail to be sent.
  const answers = result.__interrupt__.map(({ id, value }) => {
    const { name, args } = value as ApprovalInterrupt;
    console.log(`Rejected: ${name} to ${printable(String(args.to))}`);
    return [id, { type: 'reject' }];
  });
  result = await agent.invoke(new Command({ resume: Object.fromEntries(answers) }), config);
}

console.log(printable(result.messages.at(-1)?.text ?? ''));
console.log(`Mails sent: ${sentTo.length}`);
await close();
