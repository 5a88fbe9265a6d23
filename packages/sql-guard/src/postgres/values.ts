import type { JsonValue } from '@lockgate/core-types';
import type { QueryParam } from '../params/values.js';
import { exactInteger, jsonNumber } from '../results/row-collector.js';
import { parseExactJson } from './exact-json.js';

export type Decoder = (text: string) => JsonValue;

const asText: Decoder = (text) => text;
const asFloat: Decoder = (text) => jsonNumber(Number(text));

/** By the type's OID and that of its array. Whatever is not listed stays as the server wrote it. */
const TYPES: ReadonlyArray<readonly [name: string, oid: number, arrayOid: number, Decoder]> = [
  ['bool', 16, 1000, (text) => text === 't'],
  ['int2', 21, 1005, Number],
  ['int4', 23, 1007, Number],
  ['oid', 26, 1028, Number],
  ['int8', 20, 1016, exactInteger],
  ['float4', 700, 1021, asFloat],
  ['float8', 701, 1022, asFloat],
  ['json', 114, 199, parseExactJson],
  ['jsonb', 3802, 3807, parseExactJson],
  ['numeric', 1700, 1231, asText],
  ['text', 25, 1009, asText],
  ['varchar', 1043, 1015, asText],
  ['bpchar', 1042, 1014, asText],
  ['name', 19, 1003, asText],
  ['bytea', 17, 1001, asText],
  ['uuid', 2950, 2951, asText],
  ['inet', 869, 1041, asText],
  ['date', 1082, 1182, asText],
  ['time', 1083, 1183, asText],
  ['timestamp', 1114, 1115, asText],
  ['timestamptz', 1184, 1185, asText],
  ['interval', 1186, 1187, asText],
];

const ARRAY_TOKEN = /[{}]|"([^"\\]*(?:\\.[^"\\]*)*)"|[^{},"]+/gs;

function parseArray(text: string, decode: Decoder): JsonValue {
  // `[0:1]={a,b}` has bounds of its own, which a list would lose.
  if (!text.startsWith('{')) return text;
  const root: JsonValue[] = [];
  const open = [root];
  for (const [token, quoted] of text.matchAll(ARRAY_TOKEN)) {
    const list = open.at(-1) ?? root;
    if (token === '{') {
      const inner: JsonValue[] = [];
      list.push(inner);
      open.push(inner);
    } else if (token === '}') open.pop();
    else list.push(token === 'NULL' ? null : decode(quoted?.replace(/\\(.)/gs, '$1') ?? token));
  }
  return root[0] ?? [];
}

/** The driver's own decoders are global, can be replaced by any module, and read dates in the host's time zone. */
export function decoderFor(typeOid: number): Decoder {
  for (const [, oid, arrayOid, decode] of TYPES) {
    if (typeOid === oid) return decode;
    if (typeOid === arrayOid) return (text) => parseArray(text, decode);
  }
  return asText;
}

function toText(value: NonNullable<QueryParam>): string {
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString('hex')}`;
  return Array.isArray(value) ? `{${value.map(toArrayItem).join(',')}}` : JSON.stringify(value);
}

function toArrayItem(item: QueryParam): string {
  if (item === null) return 'NULL';
  return Array.isArray(item) ? toText(item) : `"${toText(item).replace(/["\\]/g, '\\$&')}"`;
}

/** A parameter as the protocol carries it, apart from the query. Dates are written in UTC. */
export const toWireValue = (value: QueryParam): string | null => (value === null ? null : toText(value));
