import { InMemoryAuditSink, InMemoryStore } from '@lockgate/core-types';
import { afterEach, expect, test, vi } from 'vitest';
import { callTo, contextFor } from '../../test/middleware-context.js';
import { SecurityAnomalyDetector } from './anomaly-detector.js';
import { AnomalyMiddleware } from './anomaly-middleware.js';
import { Anomaly } from './signals.js';

const { CALL_RATE, TOKEN_USAGE, NEW_ADDRESS, ERROR_RATE } = Anomaly;
const ipAddress = '198.51.100.1';

/** Ana makes 10 ± 2 calls a minute of 100 tokens each, from six addresses. */
async function trained(options = {}) {
  const detector = new SecurityAnomalyDetector(options);
  for (let n = 0; n < 12; n++) {
    await detector.recordActivity('ana', {
      apiCalls: n % 2 ? 8 : 12,
      tokens: 100,
      ipAddress: `192.0.2.${n % 6}`,
    });
  }
  expect(detector.alerts).toEqual([]);
  return detector;
}

afterEach(() => vi.useRealTimers());

test.each([
  [{ apiCalls: 17 }, [CALL_RATE], 'high'],
  [{ tokens: 501 }, [TOKEN_USAGE], 'high'],
  [{ ipAddress }, [NEW_ADDRESS], 'medium'],
  [{ errors: 6, total: 10 }, [ERROR_RATE], 'medium'],
  [{ ipAddress, errors: 6, total: 10 }, [NEW_ADDRESS, ERROR_RATE], 'medium'],
  [{ tokens: 501, ipAddress, errors: 6, total: 10 }, [TOKEN_USAGE, NEW_ADDRESS, ERROR_RATE], 'critical'],
])('%j raises %j at %s, into the log', async (activity, anomalies, severity) => {
  const audit = new InMemoryAuditSink();
  const onAlert = vi.fn();
  const alert = await (await trained({ audit, onAlert })).recordActivity('ana', activity);
  expect(alert).toMatchObject({ userId: 'ana', anomalies, severity });
  expect(audit.events).toMatchObject([
    { type: 'security_alert', success: false, details: { anomalies, severity } },
  ]);
  expect(onAlert).toHaveBeenCalledWith(alert);
});

test('is quiet at each threshold, and for anyone with no past', async () => {
  const detector = await trained();
  await detector.recordActivity('ana', {
    apiCalls: 16,
    tokens: 500,
    ipAddress: '192.0.2.3',
    errors: 5,
    total: 10,
  });
  await detector.recordActivity('bob', { apiCalls: 999, tokens: 99_999, ipAddress });
  await detector.recordActivity('ana', { apiCalls: 999, tokens: 99_999, ipAddress }, { tenant: 'globex' });
  expect(detector.alerts).toEqual([]);
});

test('memory is bounded in users, samples and alerts', async () => {
  const store = new InMemoryStore();
  const detector = new SecurityAnomalyDetector({ store, maxUsers: 10 });
  for (let n = 0; n < 1000; n++) {
    await detector.recordActivity(`visitor-${n}`, { tokens: 1 });
    await detector.recordActivity('ana', { apiCalls: 1, tokens: 1, ipAddress: `2001:db8::${n}` });
  }
  const entries = await store.list('lockgate:baselines');
  expect(entries).toHaveLength(10);
  const { apiCalls, tokens, addresses } = JSON.parse(entries.find(({ key }) => key.includes('ana'))!.content);
  expect([apiCalls, tokens, addresses, detector.alerts].map(({ length }) => length)).toEqual([
    100, 100, 32, 100,
  ]);
});

test('a value that would spoil the baseline is refused', async () => {
  await expect(new SecurityAnomalyDetector().recordActivity('ana', { tokens: Number.NaN })).rejects.toThrow(
    '"tokens"',
  );
});

test('the middleware reports a burst, failures and a huge request, once each in a minute', async () => {
  vi.useFakeTimers();
  const middleware = new AnomalyMiddleware();
  const context = contextFor({ user: 'ana' });
  const model = (inputTokens) =>
    middleware.beforeModel(
      { modelId: 'small', estimatedInputTokens: 0 },
      context,
    )({ ok: true, usage: { inputTokens, outputTokens: 0 } });
  const tool = (ok) => middleware.afterTool(callTo('read'), { ok } as any, context);
  for (let minute = 0; minute < 12; minute++) {
    await model(100);
    await tool(minute > 0);
    vi.advanceTimersByTime(60_000);
  }
  expect(context.events).toEqual([]);
  for (let n = 0; n < 50; n++) await tool(false);
  await model(5000);
  expect(context.events.map(({ details }) => details!.anomalies)).toEqual([
    [ERROR_RATE],
    [CALL_RATE, ERROR_RATE],
    [CALL_RATE, TOKEN_USAGE, ERROR_RATE],
  ]);
});
