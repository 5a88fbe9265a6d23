const WORD = /[\p{L}\p{N}\p{M}]+/gu;

// Punctuation continues a token only where more of the token lies beyond it. So the dot that ends a sentence
// does not, and the dot in `corp.com.evil.net` does.
const CONTINUES_LEFT = /[\p{L}\p{N}\p{M}\p{Cf}_](?:[-.@/\\+'%~&#!$*^]|:\/\/){0,3}$/u;
const CONTINUES_RIGHT = /^[-.@/\\+:%~&#?=!$*^]{0,3}[\p{L}\p{N}\p{M}\p{Cf}_]/u;
const REACH = 12;

/** Folds ASCII alone. Full case folding would make look-alikes, such as the Kelvin sign, equal to letters. */
export function foldCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function wordsOf(text: string): string[] {
  return foldCase(text).match(WORD) ?? [];
}

/** Whether `value` stands in `text` on its own, and not as a part of a longer name, address or link. */
export function standsIn(text: string, value: string): boolean {
  for (let at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + 1)) {
    const end = at + value.length;
    const before = text.slice(Math.max(0, at - REACH), at);
    if (!CONTINUES_LEFT.test(before) && !CONTINUES_RIGHT.test(text.slice(end, end + REACH))) return true;
  }
  return false;
}
