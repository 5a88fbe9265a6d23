import { LOOK_ALIKES } from './look-alikes.js';
import { Rewriter, type View, viewOf } from './view.js';

const UNUSUAL = /[^\t-\r -~]/g;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}]/u;
/** Accents, and the optional vowel signs and stretching of Hebrew and Arabic. */
const DECORATION = /(?=\p{M})[\p{sc=Inherited}\p{sc=Hebrew}](?<![\u3099-\u309b])|\u0640/gu;

const TAG_BASE = 0xe0000;
/** The first of 26 enclosed capitals that have no compatibility form. */
const ENCLOSED_ALPHABETS = [0x1f150, 0x1f170];
/** A few ligatures unfold to whole phrases, which would let a text grow eighteenfold. */
const LONGEST_FORM = 3;
/** Everything that folds lies below this, but for the tags and variation selectors. */
const CACHED_CODES = 0x20000;

let lookAlikes: Map<string, string> | undefined;
const forms = new Map<number, string | null>();

const isPlain = (code: number): boolean => (code >= 0x20 && code < 0x7f) || (code >= 9 && code <= 13);

function asciiTwin(character: string): string {
  lookAlikes ??= new Map(
    Object.entries(LOOK_ALIKES).flatMap(([ascii, twins]) => [...twins].map((twin) => [twin, ascii] as const)),
  );
  if (isPlain(character.charCodeAt(0))) return character;
  const lower = character.toLowerCase();
  return lookAlikes.get(character) ?? lookAlikes.get(lower)?.toUpperCase() ?? lower;
}

function plainForm(code: number): string {
  const character = String.fromCodePoint(code);
  if (code >= TAG_BASE + 0x20 && code < TAG_BASE + 0x7f) return String.fromCharCode(code - TAG_BASE);
  if (character !== '\u0085' && INVISIBLE.test(character)) return '';
  const alphabet = ENCLOSED_ALPHABETS.find((first) => code >= first && code < first + 26);
  if (alphabet) return String.fromCharCode(65 + code - alphabet);
  const bare = character.normalize('NFKD').replace(DECORATION, '').normalize('NFC');
  return bare.length > LONGEST_FORM ? character : Array.from(bare, asciiTwin).join('');
}

/** What a character folds to, or null when it stays. */
function foldedForm(code: number): string | null {
  let form = forms.get(code);
  if (form === undefined) {
    if (code >= CACHED_CODES && code >>> 12 !== TAG_BASE >>> 12) return null;
    form = plainForm(code);
    if (form === String.fromCodePoint(code)) form = null;
    forms.set(code, form);
  }
  return form;
}

/**
 * Reads characters as a model would: wide, styled, accented and look-alike letters become plain ones, tag
 * characters become the ASCII that they spell, and invisible ones go. ASCII keeps its case, which base64 needs.
 *
 * Every look-alike is folded, in Russian prose too. Rules and word lists are folded the same way, so a word
 * matches whichever alphabets it mixes.
 */
export function fold(view: View): View {
  const { text } = view;
  UNUSUAL.lastIndex = 0;
  if (!UNUSUAL.test(text)) return view;
  const rewriter = new Rewriter(view);
  do {
    let at = UNUSUAL.lastIndex - 1;
    while (at < text.length) {
      const code = text.codePointAt(at) as number;
      if (isPlain(code)) break;
      const end = at + (code > 0xffff ? 2 : 1);
      const form = foldedForm(code);
      if (form !== null) rewriter.replace(at, end, form);
      at = end;
    }
    UNUSUAL.lastIndex = at;
  } while (UNUSUAL.test(text));
  return rewriter.finish();
}

export function foldText(text: string): string {
  return fold(viewOf(text)).text;
}
