import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rowsOf, usePostgres } from '../../test/engines.js';
import { FUZZ } from '../../test/fuzz.js';
import { parseExactJson } from './exact-json.js';
import { watchMessageSizes } from './message-sizes.js';

const engine = usePostgres();

it('gets back from the server the text, lists, bytes and JSON that it bound', async () => {
  const db = engine.open();
  const text = fc.string({ unit: fc.constantFrom(...'a1 ,{}[]"\'\\\n\u2028é😀', 'NULL') });
  const item = fc.option(text);
  await fc.assert(
    fc.asyncProperty(
      text,
      fc.array(fc.tuple(item, item)),
      fc.uint8Array(),
      fc.dictionary(text, fc.array(fc.oneof(item, fc.maxSafeInteger())), { noNullPrototype: true }),
      async (word, grid, bytes, json) => {
        const query = 'SELECT ?::text, ?::text[], ?::bytea, ?::jsonb, ?::json[]';
        expect(await rowsOf(db, query, [word, grid, bytes, json, [json]])).toEqual([
          [word, grid, `\\x${Buffer.from(bytes).toString('hex')}`, json, [json]],
        ]);
      },
    ),
    { ...FUZZ, numRuns: FUZZ.numRuns / 10 },
  );
});

it('reads a JSON number as a number only when no digit is lost', () => {
  fc.assert(
    fc.property(
      fc.bigInt({ min: -(2n ** 55n), max: 2n ** 55n }),
      fc.double({ min: 1e-300, max: 1e15, noNaN: true }),
      (integer, float) => {
        const exact = Number.isSafeInteger(Number(integer)) ? Number(integer) : `${integer}`;
        const long = `${integer}.100000000000000000001`;
        expect(parseExactJson(`[${integer}, ${float}, ${long}]`)).toEqual([exact, float, long]);
      },
    ),
    FUZZ,
  );
});

it('leaves JSON as text when it is too deep for a tool result', () => {
  const deep = '['.repeat(51) + ']'.repeat(51);
  expect(parseExactJson(deep)).toBe(deep);
});

it("finds each message's size however the bytes are cut", () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(20)),
      fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }),
      (sizes, cuts) => {
        const bytes = Buffer.concat(
          sizes.flatMap((size) => [Buffer.of(68, 0, 0, 0, size + 4), Buffer.alloc(size, 255)]),
        );
        const seen: string[] = [];
        const listener = watchMessageSizes((type, size) => seen.push(type + size));
        for (let at = 0, i = 0; at < bytes.length; i++) {
          const end = at + (cuts[i % cuts.length] as number);
          listener(bytes.subarray(at, end));
          at = end;
        }
        expect(seen).toEqual(sizes.map((size) => `D${size}`));
      },
    ),
    FUZZ,
  );
});
