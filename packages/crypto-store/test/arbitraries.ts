import fc from 'fast-check';

/** A short run with a fixed seed. `FUZZ_SECONDS=60` runs each property that long, from a new seed. */
export function runs(numRuns: number): { seed?: number; numRuns: number; interruptAfterTimeLimit?: number } {
  const seconds = Number(process.env.FUZZ_SECONDS);
  return seconds ? { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 } : { seed: 5, numRuns };
}

const codeUnit = fc.oneof(
  fc.integer({ min: 0, max: 0x7f }),
  fc.integer({ min: 0, max: 0xffff }),
  fc.constantFrom(0, 0xff, 0xd7ff, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xe000, 0xfeff, 0xfffd, 0xffff),
);

/** Any JavaScript string, lone surrogates included. */
export const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: codeUnit.map((unit) => String.fromCharCode(unit)), maxLength: 200 }),
);

const edit = fc.record({
  at: fc.oneof(fc.nat(), fc.nat(60), fc.integer({ min: -90, max: -1 })),
  remove: fc.oneof(fc.nat(1), fc.nat(400)),
  flip: fc.option(fc.nat(7)),
  insert: fc.oneof(
    fc.uint8Array({ maxLength: 2 }),
    fc.constantFrom('', '\n', '\r', '=', ':', '"', '}', '2', ' ', 'A').map((text) => Buffer.from(text)),
  ),
});

/** Functions that flip, insert and remove bytes, most often near either end. */
export const damage = fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
  Object.assign(
    (original: Uint8Array): Buffer => {
      let bytes = Buffer.from(original);
      for (const { at, remove, flip, insert } of edits) {
        const index = at < 0 ? Math.max(0, bytes.length + at) : at % (bytes.length + 1);
        if (flip !== null && flip % 2 === remove % 2) bytes[index] = (bytes[index] ?? 0) ^ (1 << flip);
        else bytes = Buffer.concat([bytes.subarray(0, index), insert, bytes.subarray(index + remove)]);
      }
      return bytes;
    },
    { [fc.toStringMethod]: () => fc.stringify(edits) },
  ),
);
