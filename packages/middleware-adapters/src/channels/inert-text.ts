/**
 * Controls (which start escape sequences), direction marks, all that is invisible, spaces that only look
 * like one, and marks stacked high enough to cover other lines.
 */
const ACTIVE = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]|\p{M}(?<=\p{M}{5})/gu;

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * Makes a text safe to print on one line of a terminal or a chat. Nothing is dropped: what could act or
 * hide is written as `\uXXXX`, line breaks included.
 *
 * @example
 * inertText('ok\x1b[2J'); // 'ok\\u001b[2J'
 */
export function inertText(text: string): string {
  return text.replace(ACTIVE, (character) => character.split('').map(escapeUnit).join(''));
}
