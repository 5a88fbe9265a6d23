const DAY_MS = 86_400_000;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[+-]\d\d:\d\d))?$/;

export const TIME_FORMS = 'a time in ISO 8601 with its zone, as 2026-03-01T09:30:00Z';

/**
 * Milliseconds since the epoch, or NaN. `Date.parse` alone would guess at 01/02/2026, turn 31 February into
 * March, and read a time with no zone by the host's clock. A date alone is a day in UTC.
 */
export function parseTime(text: unknown, ofDay: 'start' | 'end' = 'start'): number {
  const [whole, date = '', clock] = (typeof text === 'string' && ISO_TIME.exec(text)) || [];
  const midnight = new Date(date);
  if (!whole || midnight.getUTCDate() !== Number(date.slice(-2))) return Number.NaN;
  if (clock) return Date.parse(`${date}T${clock.slice(1)}`);
  return midnight.getTime() + (ofDay === 'end' ? DAY_MS - 1 : 0);
}
