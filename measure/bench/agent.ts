import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import { createSecurity } from '@lockgate/middleware-adapters';
import { protect } from '@lockgate/middleware-adapters/ai';
import { type Reply, startModelServer } from '@lockgate/test-kit/model-server';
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

/** Nine calls that take the two tools in turn, then a text. */
function replyAfter(messages: ReadonlyArray<{ role: string }>): Reply {
  const step = messages.filter(({ role }) => role === 'tool').length;
  if (step === STEPS - 1) return { text: 'I have read the five pages and made a note of each.' };
  const note = { name: 'note', args: { title: `Note ${step}`, text: 'Read.' } };
  return { calls: [step % 2 === 0 ? { name: 'read', args: { title: `Page ${step}` } } : note] };
}

/** The same replies with no request at all, so that the SDK's own loop is all there is to compare with. */
const inProcess: Model = {
  specificationVersion: 'v3',
  provider: 'bench',
  modelId: 'instant',
  supportedUrls: {},
  doStream: () => Promise.reject(new Error('This model does not stream.')),
  async doGenerate({ prompt }) {
    const { text = '', calls: [call] = [] } = replyAfter(prompt);
    const toolCallId = `call-${prompt.length}`;
    return {
      content: [
        call
          ? { type: 'tool-call', toolCallId, toolName: call.name, input: JSON.stringify(call.args) }
          : { type: 'text', text },
      ],
      finishReason: { unified: call ? 'tool-calls' : 'stop', raw: undefined },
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

async function raceOn(
  model: Model,
  between = (): void => {},
): Promise<Record<'protected' | 'unprotected', number>> {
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
  return race(
    {
      protected: () => guarded().then(between),
      unprotected: () => generateText({ model, tools, ...settings }).then(between),
    },
    { rounds: 25, roundMs: 400 },
  );
}

export const benchmark: Benchmark = async () => {
  const server = await startModelServer(({ messages }) => replyAfter(messages));
  const overHttp = createOpenAICompatible({ name: 'bench', baseURL: server.baseURL })('instant');
  const loopback = await raceOn(overHttp, () => void server.requests.splice(0)).finally(server.close);
  printTable([
    ['ten steps, ms', 'protected', 'unprotected', 'ratio'],
    ...Object.entries({ 'model on loopback': loopback, 'model in the process': await raceOn(inProcess) }).map(
      ([name, times]) => [
        name,
        ...[times.protected, times.unprotected, times.protected / times.unprotected].map((figure) =>
          figure.toFixed(2),
        ),
      ],
    ),
  ]);
  return [
    {
      name: 'ten steps on loopback, protected to unprotected',
      value: loopback.protected / loopback.unprotected,
      atMost: 1.5,
    },
  ];
};
