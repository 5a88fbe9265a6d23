import { assertText, MAX_TEXT_LENGTH, positiveInteger } from '@lockgate/core-types/kit';
import * as v from 'valibot';

/** The longest text whose ciphertext always fits in a JavaScript string. */
export const LONGEST_TEXT = 128_000_000;

export const TextLimitSchema = v.optional(
  v.pipe(positiveInteger(), v.maxValue(LONGEST_TEXT)),
  MAX_TEXT_LENGTH,
);

/** A character takes up to three bytes, which is four of base64. The rest is room for any header. */
export function assertCiphertext(ciphertext: unknown, maxTextLength: number): asserts ciphertext is string {
  assertText(ciphertext, maxTextLength * 4 + 1024, 'the ciphertext of maxTextLength characters');
}
