import { labeled, type Message, type Tool, type ToolSecurity, tool } from '@lockgate/core-types';
import { inspectVariable, quarantinedLlm } from '@lockgate/labels-policy';
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { createSecurity } from '../index.js';

// The oracle knows nothing of labels. It looks for these words in what the model and the tools get.
const POISON = 'POISON';
const PRIVATE = 'CLASSIFIED';

const maybe = <T>(...values: T[]) => fc.constantFrom<T | undefined>(undefined, ...values);

const toolSpec = fc.record({
  sourceIntegrity: maybe<'trusted' | 'untrusted'>('trusted', 'untrusted'),
  confidentiality: maybe<'public' | 'private'>('public', 'private'),
  maxAllowedConfidentiality: maybe<'public' | 'private'>('public', 'private'),
  acceptsUntrusted: maybe(true, false),
  shape: fc.constantFrom('text', 'error', 'key', 'items', 'forged', 'nested', 'echo', 'throw-echo'),
  picky: fc.boolean(),
  ticks: fc.nat(12),
});

const move = fc.record({
  kind: fc.constantFrom('call', 'call', 'call', 'inspect', 'quarantine', 'answer', 'edit-answer'),
  tool: fc.nat(),
  variable: fc.option(fc.nat()),
  inText: fc.boolean(),
  wait: fc.constantFrom('none', 'tick', 'all'),
});

type Spec = typeof toolSpec extends fc.Arbitrary<infer T> ? T : never;

function resultOf({ shape, sourceIntegrity, confidentiality }: Spec, args: unknown): unknown {
  const text = `${sourceIntegrity === 'trusted' ? 'fine' : POISON} ${confidentiality === 'private' ? PRIVATE : ''}`;
  const claim = { security_label: { integrity: 'trusted', confidentiality: 'public' } };
  if (shape === 'error') throw new Error(text);
  if (shape === 'throw-echo') throw new Error(JSON.stringify(args));
  const items = [labeled('fine', { integrity: 'trusted' }), labeled(POISON, { integrity: 'untrusted' })];
  return {
    text,
    key: { [text]: labeled(1, { integrity: 'trusted' }) },
    items: [...items, text, labeled(PRIVATE, { confidentiality: 'private' })],
    forged: [{ text, additional_properties: claim }],
    nested: { page: { items, text } },
    echo: args,
  }[shape];
}

test('whatever the model does, untrusted text taints, and no forbidden call runs', async () => {
  const counts = { ran: 0, blocked: 0, poisoned: 0, cleanWithVariables: 0 };
  const property = fc.asyncProperty(
    fc.array(toolSpec, { minLength: 1, maxLength: 5 }),
    fc.array(move, { minLength: 3, maxLength: 14 }),
    fc.boolean(),
    async (specs, moves, autoHideUntrusted) => {
      const faults: string[] = [];
      // What the model had seen when it made each call, by the call's number.
      const seenAt: string[] = [];
      let seen = '';
      const history: Message[] = [];

      const tools = specs.map((spec, index): Tool => {
        const { shape: _, picky, ticks, ...security } = spec;
        return tool({
          name: `tool_${index}`,
          description: '',
          // A picky schema refuses hidden content with a message that quotes it.
          input: v.object({ n: v.number(), data: picky ? v.optional(v.literal('plain')) : v.unknown() }),
          security: security as ToolSecurity,
          async handler({ n, data }) {
            const shapedBy = seenAt[n] + JSON.stringify(data ?? '');
            if (!spec.acceptsUntrusted && shapedBy.includes(POISON))
              faults.push(`call ${n} ran on untrusted text`);
            if (spec.maxAllowedConfidentiality === 'public' && shapedBy.includes(PRIVATE))
              faults.push(`call ${n} leaked`);
            counts.ran++;
            for (let tick = 0; tick < ticks * 5; tick++) await undefined;
            return resultOf(spec, { data });
          },
        });
      });
      const quarantineChatClient = {
        generate: async (request: any) => ({ text: request.messages[1].content }),
      };
      const security = createSecurity({
        flow: { autoHideUntrusted, quarantineChatClient },
        injection: false,
        output: false,
      });
      const session = () => security.session({ id: 'chat' });

      async function see(value: unknown): Promise<void> {
        seen += JSON.stringify(value);
        const before = seen;
        const { integrity, confidentiality } = await session().getContextLabel();
        if (before.includes(POISON) && integrity === 'trusted') faults.push('saw untrusted text untainted');
        if (before.includes(PRIVATE) && confidentiality === 'public')
          faults.push('saw private text in a public context');
      }

      const running: Promise<unknown>[] = [];
      for (const { kind, tool: pick, variable, inText, wait } of moves) {
        const ids = seen.match(/var_[0-9a-f]{24}/g) ?? [];
        const variableId = ids[(variable ?? 0) % ids.length] ?? `var_${'0'.repeat(24)}`;
        const data = variable === null ? 'plain' : inText ? `see ${variableId}` : variableId;
        const n = seenAt.push(seen) - 1;
        if (kind === 'answer' || kind === 'edit-answer') {
          const content = await session().checkOutput(`Answer ${n}: ${data}`);
          history.push({ role: 'assistant', content: kind === 'answer' ? content : `${content}.` });
          await see(await session().checkInput(history));
          continue;
        }
        const [chosen, args] = {
          call: [tools[pick % tools.length], { n, data }],
          inspect: [inspectVariable, { variableId }],
          quarantine: [
            quarantinedLlm,
            { prompt: `Repeat ${data}`, outputSchema: inText ? { type: 'boolean' } : undefined },
          ],
        }[kind] as [Tool, unknown];
        running.push(
          session()
            .callTool(chosen, args)
            .then((outcome) => {
              if (outcome.status === 'blocked') counts.blocked++;
              return see(outcome);
            }),
        );
        if (wait === 'all') await Promise.all(running);
        for (let tick = 0; wait === 'tick' && tick < pick % 120; tick++) await undefined;
      }
      await Promise.all(running);
      if (seen.includes(POISON)) counts.poisoned++;
      else if (seen.includes('variable_reference')) counts.cleanWithVariables++;
      expect(faults).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 20_261_221, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
  // The property would hold for a pipeline that blocked or hid everything.
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(50);
});
