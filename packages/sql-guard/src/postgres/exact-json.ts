import type { JsonValue } from '@lockgate/core-types';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|[[\]{}]/g;

/** Half of what a tool's result may be nested, to leave room for what is wrapped around it. */
const MAX_JSON_DEPTH = 50;

/** The digits that carry a number's value, without its sign, point, exponent and outer zeros. */
function significantDigits(number: string): string {
  const digits = number.replace(/[eE].*|\D/g, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

function survivesAsNumber(text: string): boolean {
  const number = Number(text);
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER && !/[eE]/.test(text)) return false;
  return Number.isFinite(number) && significantDigits(String(number)) === significantDigits(text);
}

/** Like `JSON.parse`, but a number that would be rounded becomes a string, and a very deep value stays text. */
export function parseExactJson(text: string): JsonValue {
  let depth = 0;
  let deepest = 0;
  const exact = text.replace(TOKEN, (token) => {
    if (token === '[' || token === '{') deepest = Math.max(deepest, ++depth);
    else if (token === ']' || token === '}') depth--;
    else if (!token.startsWith('"') && !survivesAsNumber(token)) return `"${token}"`;
    // `JSON.stringify` would not give a negative zero back.
    return token.startsWith('-') && Number(token) === 0 ? '0' : token;
  });
  return deepest > MAX_JSON_DEPTH ? text : JSON.parse(exact);
}
