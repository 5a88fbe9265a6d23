import { hash } from 'node:crypto';
import { isRecord } from '@lockgate/core-types/kit';

// A database may reorder the keys of a stored history, so their order must not count.
function sortKeys(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  const keys = Object.keys(value);
  if (keys.every((key, at) => at === 0 || (keys[at - 1] as string) < key)) return value;
  // With no prototype, a key named __proto__ is a key like any other.
  const sorted: Record<string, unknown> = Object.create(null);
  for (const key of keys.sort()) sorted[key] = value[key];
  return sorted;
}

/** A short name for a piece of content, by which it is known again when it comes back as history. */
export function digest(value: unknown): string {
  const text = typeof value === 'string' ? value.trim() : JSON.stringify(value ?? null, sortKeys);
  return hash('sha256', text, 'base64url').slice(0, 22);
}

/** The form in which a tool call that the model made is remembered. */
export function callPayload(toolName: unknown, args: unknown): unknown[] {
  return ['call', toolName, args];
}

/** The object, list or string that a text spells, if it is JSON. */
export function parseJsonText(text: string): unknown {
  if (!/^\s*[[{"]/.test(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
