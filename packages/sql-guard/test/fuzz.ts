const seconds = Number(process.env.FUZZ_SECONDS ?? 0);

/** A short seeded run. With FUZZ_SECONDS set, each property runs that long, from a new seed. */
export const FUZZ =
  seconds > 0
    ? { numRuns: 1e9, interruptAfterTimeLimit: seconds * 1000 }
    : { numRuns: 1500, seed: 20_240_611 };
