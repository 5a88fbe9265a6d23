import fc from 'fast-check';
import { scan } from 'libpg-query';
import { tokenize as sqliteTokens, tokenName } from 'sqlite3-parser';
import { expect, it } from 'vitest';
import { FUZZ } from '../../test/fuzz.js';
import { tokenize } from './tokens.js';

const PIECES = [
  "'",
  "'",
  '"',
  '\\',
  ' e',
  ' E',
  '$$',
  ' $a$',
  '--',
  '/*',
  '*/',
  '\n',
  '\r',
  ' ',
  'a',
  'é',
  '`',
  '[',
  ']',
  '*',
  '/',
  '-',
  ',',
  ' 1 ',
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => `${pieces.join('')} a`);

/** Whether the last word is code. If two lexers agree on that for every text, they agree on every boundary. */
const endsInCode = (sql: string, dialect: 'postgres' | 'sqlite') =>
  tokenize(sql, dialect).at(-1)?.text === 'a';

it("ends strings, names and comments where PostgreSQL's scanner does", async () => {
  await fc.assert(
    fc.asyncProperty(texts, async (sql) => {
      const scanned = await scan(sql).catch(() => undefined);
      fc.pre(scanned !== undefined);
      expect(endsInCode(sql, 'postgres')).toBe(scanned.tokens.at(-1)?.text === 'a');
    }),
    FUZZ,
  );
});

it("ends strings, names and comments where SQLite's tokenizer does", () => {
  fc.assert(
    fc.property(texts, (sql) => {
      const tokens = [...sqliteTokens(sql, { emitTrivia: true })];
      fc.pre(tokens.slice(0, -1).every(({ type }) => tokenName(type) !== 'ILLEGAL'));
      expect(endsInCode(sql, 'sqlite')).toBe(tokens.at(-1)?.text === 'a');
    }),
    FUZZ,
  );
});

it('keeps the escapes of a string that goes on after a line break', () => {
  expect(tokenize("E'a' -- note\n 'b\\' ? ' x", 'postgres').map(({ kind }) => kind)).toEqual([
    'string',
    'word',
  ]);
});
