/** What a request may take. Only `milliseconds` of wall time makes its outcome depend on the machine's load. */
export interface Allowance {
  readonly milliseconds: number;
  readonly processorMilliseconds: number;
}

/** Gives the solver's processor time since it was last called, in milliseconds, or nothing if that is unknown. */
export type Meter = () => number | undefined;

const TICK_MILLISECONDS = 500;
/** A solver that gets less than this in a tick is not starved but stuck. */
const IDLE_MILLISECONDS = 2;

/** Calls `onExpiry` when an allowance is spent. The function that it returns stops it, and gives the processor time. */
export function startGuard(allowance: Allowance, meter: Meter, onExpiry: () => void): () => number {
  let spent = 0;
  let lastReading = performance.now();
  const read = (): number => {
    const now = performance.now();
    // A late tick means that the whole process was held up or suspended.
    const elapsed = now - lastReading;
    lastReading = now;
    const used = meter() ?? 0;
    return used < IDLE_MILLISECONDS ? Math.min(elapsed, TICK_MILLISECONDS) : Math.min(elapsed, used);
  };
  meter();
  const ticks = setInterval(() => {
    spent += read();
    if (spent >= allowance.processorMilliseconds) onExpiry();
  }, TICK_MILLISECONDS);
  const deadline = Number.isFinite(allowance.milliseconds) ? setTimeout(onExpiry, allowance.milliseconds) : undefined;
  return () => {
    clearInterval(ticks);
    clearTimeout(deadline);
    return spent + read();
  };
}

/** Turns a running total into a meter. */
export function meterOf(total: () => number | undefined): Meter {
  let last = 0;
  return () => {
    const now = total();
    if (now === undefined) return undefined;
    const used = now - last;
    last = now;
    return used;
  };
}
