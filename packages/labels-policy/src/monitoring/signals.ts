export const Anomaly = {
  CALL_RATE: 'Abnormally high API call rate',
  TOKEN_USAGE: 'Excessive token usage',
  NEW_ADDRESS: 'Access from new IP address',
  ERROR_RATE: 'High error rate',
} as const;
export type Anomaly = (typeof Anomaly)[keyof typeof Anomaly];

export type AlertSeverity = 'medium' | 'high' | 'critical';

/** What a user did. Each field may be left out. */
export interface Activity {
  /** Calls in the last minute. */
  apiCalls?: number | undefined;
  /** Tokens of one request. */
  tokens?: number | undefined;
  /** Failures, out of `total` calls. */
  errors?: number | undefined;
  total?: number | undefined;
  ipAddress?: string | undefined;
}

/** A user's recent past, oldest first. */
export interface Baseline {
  apiCalls: number[];
  tokens: number[];
  addresses: string[];
}

const MIN_SAMPLES = 10;
const MIN_ADDRESSES = 6;
const MAX_SAMPLES = 100;
const MAX_ADDRESSES = 32;

const mean = (samples: readonly number[]): number => samples.reduce((sum, x) => sum + x, 0) / samples.length;

function usualCallsAtMost(samples: readonly number[]): number {
  const average = mean(samples);
  const deviation = Math.sqrt(mean(samples.map((x) => (x - average) ** 2)));
  // Without a floor, one call more than a perfectly steady rate would raise an alert.
  return average + 3 * Math.max(deviation, 1);
}

const SIGNALS: Readonly<Record<Anomaly, (now: Activity, past: Baseline) => boolean>> = {
  [Anomaly.CALL_RATE]: ({ apiCalls = 0 }, past) =>
    past.apiCalls.length >= MIN_SAMPLES && apiCalls > usualCallsAtMost(past.apiCalls),
  [Anomaly.TOKEN_USAGE]: ({ tokens = 0 }, past) =>
    past.tokens.length >= MIN_SAMPLES && tokens > 5 * mean(past.tokens),
  [Anomaly.NEW_ADDRESS]: ({ ipAddress }, { addresses }) =>
    ipAddress !== undefined && addresses.length >= MIN_ADDRESSES && !addresses.includes(ipAddress),
  [Anomaly.ERROR_RATE]: ({ errors = 0, total }) => total !== undefined && errors / Math.max(total, 1) > 0.5,
};

/** Call this before `learn`: an activity that is already in the baseline would excuse itself. */
export function detect(activity: Activity, baseline: Baseline): Anomaly[] {
  return Object.values(Anomaly).filter((anomaly) => SIGNALS[anomaly](activity, baseline));
}

export function learn({ apiCalls, tokens, ipAddress }: Activity, baseline: Baseline): void {
  if (apiCalls !== undefined) baseline.apiCalls = [...baseline.apiCalls, apiCalls].slice(-MAX_SAMPLES);
  if (tokens !== undefined) baseline.tokens = [...baseline.tokens, tokens].slice(-MAX_SAMPLES);
  if (ipAddress !== undefined) {
    const others = baseline.addresses.filter((address) => address !== ipAddress);
    baseline.addresses = [...others, ipAddress].slice(-MAX_ADDRESSES);
  }
}

export function severityOf(anomalies: readonly Anomaly[]): AlertSeverity {
  if (anomalies.length >= 3) return 'critical';
  return anomalies.includes(Anomaly.CALL_RATE) || anomalies.includes(Anomaly.TOKEN_USAGE) ? 'high' : 'medium';
}
