import fc from 'fast-check';
import { expect, it } from 'vitest';
import { firstUnfinished } from './unfinished.js';

it.each([
  [/INT-\d{6}/g, 'see INT-12', 4],
  [/INT-\d{6}/g, 'see INT-x', 9],
  [/INT-\d+/g, 'see INT-12 ', 11],
  [/a(?!bc)/g, 'xab', 1],
  [/a(?<=(?=abc)a)/g, 'xab', 1],
  [/end$/gm, 'end\nnow', 7],
  [/😀{2}!/gu, 'x😀', 1],
  [/(?<word>\p{Lu})[)|\]]\u{1F600}/gu, 'xA]', 1],
])('%s on "%s" is undecided from %i', (pattern, text, from) => {
  expect(firstUnfinished(pattern, text, 0)).toBe(from);
});

const { source } = fc.letrec<{ source: string; piece: string }>((tie) => ({
  source: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('')),
  piece: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(
        fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '\\s', '\\x61', '[\\]a]'),
        fc.constantFrom('', '', '*', '+', '?', '{2}', '{1,2}?', '{2,}'),
      )
      .map((parts) => parts.join('')),
    fc.constantFrom('^', '$', '\\b', '\\B', '|', '(a|b)\\1'),
    fc
      .tuple(fc.constantFrom('(', '(?:', '(?=', '(?!', '(?<=', '(?<!'), tie('source'))
      .map(([opening, inner]) => `${opening}${inner})`),
    fc
      .tuple(tie('source'), fc.constantFrom('?', '{2}', '{0,2}'))
      .map(([inner, repeat]) => `(?:${inner})${repeat}`),
  ),
}));

const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n'), maxLength: 5 });

it('calls a position decided only when no further text changes the match there', () => {
  fc.assert(
    fc.property(source, fc.constantFrom('y', 'my', 'suy'), text, text, (pattern, flags, seen, more) => {
      const sticky = new RegExp(pattern, flags);
      const matchAt = (input: string, at: number) => {
        sticky.lastIndex = at;
        return sticky.exec(input)?.[0];
      };
      for (let at = 0; at < seen.length; at++) {
        if (firstUnfinished(sticky, seen, at) !== at)
          expect(matchAt(seen + more, at)).toBe(matchAt(seen, at));
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 3000) },
  );
}, 600_000);
