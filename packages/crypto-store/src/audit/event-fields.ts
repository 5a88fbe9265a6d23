import { type AuditEvent, AuditEventType, LockgateError } from '@lockgate/core-types';
import { isRecord, NestingGuard } from '@lockgate/core-types/kit';
import { parseTime, TIME_FORMS } from './time.js';

/** Each field's name in a record, as PraisonAI's logs have it. `timestamp` belongs to the record's header. */
export const STORED_NAMES = {
  type: 'event_type',
  success: 'success',
  sessionId: 'session_id',
  userId: 'user_id',
  tenant: 'tenant',
  agentName: 'agent_name',
  ipAddress: 'ip_address',
  toolName: 'tool_name',
  toolInput: 'tool_input',
  toolOutput: 'tool_output',
  executionTimeMs: 'execution_time_ms',
  error: 'error',
  details: 'details',
} as const satisfies Record<Exclude<keyof AuditEvent, 'timestamp'>, string>;

const FIELDS = Object.entries(STORED_NAMES) as [keyof typeof STORED_NAMES, string][];

export const SECRET_FIELDS: readonly string[] = [
  'password',
  'passwd',
  'passphrase',
  'secret',
  'client_secret',
  'api_key',
  'private_key',
  'access_token',
  'refresh_token',
  'authorization',
  'x_api_key',
  'cookie',
  'set_cookie',
];

/** `apiKey`, `api_key` and `API-Key` are one name. */
export const foldName = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** JSON leaves these as they are, and a terminal or a log viewer would obey them. */
const CONTROLS = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

export function toSafeJson(value: unknown): string {
  return JSON.stringify(value).replace(
    CONTROLS,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A copy that JSON can hold, in which a Map, an Error or a bigint is still there to read. */
function toPlain(value: unknown, secrets: ReadonlySet<string>, guard: NestingGuard): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  if (typeof value === 'function' || typeof value === 'symbol') return `[${typeof value}]`;
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return `[${value.byteLength} bytes]`;

  const plain = (item: unknown): unknown => toPlain(item, secrets, guard);
  const field = ([name, item]: [unknown, unknown]): [unknown, unknown] => [
    plain(name),
    typeof name === 'string' && item !== undefined && secrets.has(foldName(name))
      ? '[REDACTED]'
      : plain(item),
  ];
  guard.enter(value);
  let copy: unknown;
  if ('toJSON' in value && typeof value.toJSON === 'function') copy = plain(value.toJSON());
  else if (value instanceof Error) copy = { name: value.name, message: value.message };
  else if (value instanceof Map) copy = Array.from(value, field);
  else if (Array.isArray(value) || value instanceof Set) copy = Array.from(value, plain);
  else copy = Object.fromEntries(Object.entries(value).map(field));
  guard.leave();
  return copy;
}

const invalid = (problem: string): LockgateError =>
  new LockgateError('input.invalid', `An audit event ${problem}.`);

/** Checks an event, and returns its time as a record holds it. */
export function checkEvent(event: AuditEvent): string {
  if (!isRecord(event)) throw invalid('must be an object');
  if (!Object.values(AuditEventType).includes(event.type))
    throw invalid('needs a "type" from AuditEventType');
  if (typeof event.success !== 'boolean') throw invalid('needs "success" to be true or false');
  const time = parseTime(event.timestamp);
  if (Number.isNaN(time)) throw invalid(`needs a "timestamp": ${TIME_FORMS}`);
  if (Object.keys(event).some((name) => name !== 'timestamp' && !Object.hasOwn(STORED_NAMES, name))) {
    throw invalid('has a field that the log does not know. Put it under "details"');
  }
  return new Date(time).toISOString();
}

/** The event's fields as a JSON object. */
export function encodeFields(
  event: AuditEvent,
  includeOutput: boolean,
  secrets: ReadonlySet<string>,
): string {
  const stored: Record<string, unknown> = {};
  for (const [field, name] of FIELDS) {
    if (field !== 'toolOutput' || includeOutput)
      stored[name] = toPlain(event[field], secrets, new NestingGuard());
  }
  stored.error ??= null;
  return toSafeJson(stored);
}

export function decodeFields(timestamp: string, stored: Record<string, unknown>): AuditEvent {
  const event: Record<string, unknown> = { timestamp };
  for (const [field, name] of FIELDS) {
    const value = field === 'error' ? (stored[name] ?? undefined) : stored[name];
    if (value !== undefined) event[field] = value;
  }
  return event as unknown as AuditEvent;
}
