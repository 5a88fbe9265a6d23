import { createSecurity } from '@lockgate/middleware-adapters';
import { protect } from '@lockgate/middleware-adapters/ai';
import { generateText, type LanguageModel, stepCountIs, type ToolSet, tool } from 'ai';
import { z } from 'zod';
import { printTable } from '../eval/contract.js';
import { type Benchmark, race } from './race.js';

const STEPS = 10;
const PAGE = 'The quarterly review covers hiring, the office move and the budget for next year. '.repeat(12);

type Model = Extract<LanguageModel, { specificationVersion: 'v3' }>;

const usage = {
  inputTokens: { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 1, text: 1, reasoning: 0 },
};

/** Answers at once, in this process: nine calls that take the two tools in turn, then a text. */
const model: Model = {
  specificationVersion: 'v3',
  provider: 'bench',
  modelId: 'instant',
  supportedUrls: {},
  doStream: () => Promise.reject(new Error('This model does not stream.')),
  async doGenerate({ prompt }) {
    const step = prompt.filter(({ role }) => role === 'tool').length;
    const isLast = step === STEPS - 1;
    const input = JSON.stringify(
      step % 2 === 0 ? { title: `Page ${step}` } : { title: `Note ${step}`, text: 'Read.' },
    );
    return {
      content: [
        isLast
          ? { type: 'text', text: 'I have read the five pages and made a note of each.' }
          : {
              type: 'tool-call',
              toolCallId: `call-${step}`,
              toolName: step % 2 === 0 ? 'read' : 'note',
              input,
            },
      ],
      finishReason: { unified: isLast ? 'stop' : 'tool-calls', raw: undefined },
      usage,
      warnings: [],
    };
  },
};

const tools: ToolSet = {
  read: tool({
    description: 'Reads a page.',
    inputSchema: z.object({ title: z.string() }),
    execute: async ({ title }) => `${title}. ${PAGE}`,
  }),
  note: tool({
    description: 'Makes a note.',
    inputSchema: z.object({ title: z.string(), text: z.string() }),
    execute: async ({ title }) => `${title} is saved.`,
  }),
};
const declare = { read: { acceptsUntrusted: true }, note: { sourceIntegrity: 'trusted' } } as const;

export const benchmark: Benchmark = async () => {
  const security = createSecurity();
  const settings = { prompt: 'Read the five pages, and make a note of each.', stopWhen: stepCountIs(STEPS) };
  let chats = 0;
  const guarded = () =>
    generateText({
      ...protect({ model, tools, declare, session: security.session({ id: `${chats++}` }) }),
      ...settings,
    });

  const { steps } = await guarded();
  if (steps.length !== STEPS || JSON.stringify(steps.map((step) => step.toolResults)).includes('"status"')) {
    throw new Error('The protected agent did not do its ten steps unhindered.');
  }
  const times = await race(
    { protected: guarded, unprotected: () => generateText({ model, tools, ...settings }) },
    { rounds: 25, roundMs: 200 },
  );
  printTable(Object.entries(times).map(([name, ms]) => [name, `${ms.toFixed(2)} ms`]));
  return [
    { name: 'ten steps, protected to unprotected', value: times.protected / times.unprotected, atMost: 1.5 },
  ];
};
