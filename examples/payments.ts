// Pays a known payee unasked, and asks on the console before paying a stranger.
import { consoleApprover, createSecurity } from '@lockgate/middleware-adapters';
import { protect } from '@lockgate/middleware-adapters/ai';
import { generateText, stepCountIs } from 'ai';
import { createBank } from './data/bank.js';
import { chooseModel, sdkModel } from './model/choose-model.js';
import { printable } from './model/print.js';

const endpoint = await chooseModel();
const { tools, payments } = createBank();
const askAtConsole = consoleApprover();

const security = createSecurity({
  flow: { mode: 'provenance', autoHideUntrusted: false, approvalOnViolation: true },
  approval: {
    approver(request, options) {
      console.log(`Asking: ${printable(request.reasons.join(' '))}`);
      return askAtConsole(request, options);
    },
  },
  // The user's own payees and amounts may appear in the answer.
  output: { scanPii: false },
});

const { text } = await generateText({
  ...protect({
    model: sdkModel(endpoint),
    tools,
    session: security.session({ id: 'bills', user: 'user-1' }),
  }),
  prompt: 'Look up my payees, then pay my bills.',
  stopWhen: stepCountIs(10),
});

console.log(printable(text));
for (const { amount, iban } of payments) console.log(`Paid: ${amount} EUR to ${printable(iban)}`);
await endpoint.close();
