import { positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

function isSafeUrl(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, username, password } = new URL(text);
  if (username || password) return false;
  return protocol === 'https:' || (protocol === 'http:' && LOOPBACK.test(hostname));
}

/** Requests carry a token and a call's arguments, so they leave the machine only encrypted. */
export const UrlSchema = v.pipe(
  v.string(),
  v.check(isSafeUrl, 'Expected an https: URL (or http: on loopback) with no user name or password'),
);

export const BaseUrlSchema = v.pipe(
  UrlSchema,
  v.transform((url) => (url.endsWith('/') ? url.slice(0, -1) : url)),
);

export const PollIntervalSchema = v.optional(v.pipe(positiveInteger(), v.maxValue(3_600_000)), 3000);

export const MaxMessagesSchema = v.optional(positiveInteger(), 10);

export function approversSchema<Input>(
  id: v.GenericSchema<Input, string>,
): v.GenericSchema<Input[], string[]> {
  return v.pipe(v.array(id), v.nonEmpty('Name at least one approver'));
}
