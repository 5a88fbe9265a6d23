import { trace } from '@opentelemetry/api';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { expect, test } from 'vitest';
import { idIn, reader, sender } from '../../test/tools.js';
import { createSecurity } from '../index.js';

test('each decision has a span, which holds no content', async () => {
  const exporter = new InMemorySpanExporter();
  trace.setGlobalTracerProvider(
    new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }),
  );
  const security = createSecurity({
    flow: { approvalOnViolation: true },
    approval: { approver: () => false },
  });
  const session = security.session({ id: 'CONTENT', user: 'CONTENT' });

  await session.checkInput([{ role: 'user', content: 'CONTENT' }]);
  const id = idIn(await session.callTool(reader('CONTENT'), 'CONTENT'));
  await session.callTool(sender(), id);
  await session.checkOutput(id);

  const spans = exporter
    .getFinishedSpans()
    .map(({ name, attributes, events, status }) => ({ name, attributes, events, status }));
  expect(
    spans.map(({ name, attributes }) => [name, attributes['lockgate.decision'], attributes['lockgate.code']]),
  ).toEqual([
    ['lockgate.check_input', 'ok', undefined],
    ['lockgate.call_tool', 'ok', undefined],
    ['lockgate.approval', 'blocked', 'tool.approval_denied'],
    ['lockgate.call_tool', 'blocked', 'tool.approval_denied'],
    ['lockgate.check_output', 'ok', undefined],
  ]);
  expect(JSON.stringify(spans)).not.toContain('CONTENT');
});
