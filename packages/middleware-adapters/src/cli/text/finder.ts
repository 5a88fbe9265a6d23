import { LockgateError } from '@lockgate/core-types';
import { type InjectionSource, OutputGuard } from '@lockgate/guards';
import { findInjections } from './find-injections.js';
import { asRead, type Position, positionsIn } from './lines.js';

export type Category = 'injection' | 'secrets' | 'pii';

/** Where something stands. It never holds what was found. */
export interface Found extends Position {
  category: Category;
  type: string;
  start: number;
  end: number;
}

/** `onProgress` gets the share of the work that is done. */
export type Finder = (text: string, onProgress: (share: number) => void) => Found[];

const PIECE = 1 << 20;

function guardFor(categories: readonly Category[], disabledTypes: readonly string[]): OutputGuard {
  const switches = { scanPii: categories.includes('pii'), scanSecrets: categories.includes('secrets') };
  try {
    // The text is in memory already, so holding back costs nothing.
    return new OutputGuard({
      ...switches,
      scanHarmful: false,
      disabledTypes,
      maxHoldback: Number.MAX_SAFE_INTEGER,
    });
  } catch (cause) {
    if (!LockgateError.isInstance(cause)) throw cause;
    const message = cause.message.replace('OutputGuard: "disabledTypes"', '--ignore');
    throw new LockgateError('input.invalid', message, { cause });
  }
}

export function createFinder(
  categories: readonly Category[],
  ignoredTypes: readonly string[],
  source: InjectionSource,
): Finder {
  const guard = guardFor(categories, ignoredTypes);
  const wantsInjections = categories.includes('injection');
  const passes = wantsInjections ? 2 : 1;
  return function find(original, onProgress) {
    const { text, toOriginal } = asRead(original);
    const spans: Omit<Found, keyof Position>[] = [];
    const redactor = guard.redactor((finding) =>
      spans.push({ ...finding, category: finding.category as Category }),
    );
    for (let at = 0; at < text.length; at += PIECE) {
      onProgress(at / text.length / passes);
      redactor.push(text.slice(at, at + PIECE));
    }
    redactor.flush();
    if (wantsInjections) {
      for (const span of findInjections(text, source, (offset) =>
        onProgress((1 + offset / (text.length || 1)) / passes),
      ))
        spans.push({ category: 'injection', ...span });
    }
    const positionOf = positionsIn(original);
    return spans
      .sort((a, b) => a.start - b.start || b.end - a.end)
      .map((span) => ({ ...span, ...toOriginal(span.start, span.end) }))
      .map((span) => ({ ...span, ...positionOf(span.start) }));
  };
}
