// Offsets and values of WASI preview 1's `subscription` and `event` records.
const SUBSCRIPTION = { userData: 0, type: 8, clock: 16, timeout: 24, flags: 40 };
const EVENT = { userData: 0, error: 8, type: 10 };
const CLOCK_EVENT = 0;
const REALTIME_CLOCK = 0;
const ABSOLUTE_TIME = 1;
const ERRNO = { success: 0, notSupported: 58 };

type PollOneoff = (subscription: number, event: number, count: number, eventCount: number) => number;

/** `poll_oneoff` for a sleep. The shim's own spins the processor, and takes a deadline for a duration. */
export function sleepCall(memory: () => ArrayBufferLike): PollOneoff {
  return (subscription, event, count, eventCount) => {
    const view = new DataView(memory());
    const at = (field: keyof typeof SUBSCRIPTION): number => subscription + SUBSCRIPTION[field];
    if (count !== 1 || view.getUint8(at('type')) !== CLOCK_EVENT) return ERRNO.notSupported;

    const now = view.getUint32(at('clock'), true) === REALTIME_CLOCK ? Date.now() : performance.now();
    const from = view.getUint16(at('flags'), true) & ABSOLUTE_TIME ? now : 0;
    const milliseconds = Number(view.getBigUint64(at('timeout'), true)) / 1e6 - from;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

    view.setBigUint64(event + EVENT.userData, view.getBigUint64(at('userData'), true), true);
    view.setUint16(event + EVENT.error, ERRNO.success, true);
    view.setUint8(event + EVENT.type, CLOCK_EVENT);
    view.setUint32(eventCount, 1, true);
    return ERRNO.success;
  };
}
