const TICK_MILLISECONDS = 100;

/**
 * Runs out after some seconds. It counts a timer's ticks and not the clock, because while this process is busy it hears
 * from nobody, and that is no fault of theirs.
 */
export class Patience {
  readonly #timer: NodeJS.Timeout;

  constructor(seconds: number, onEnd: () => void) {
    let ticks = 0;
    this.#timer = setInterval(() => {
      if (++ticks * TICK_MILLISECONDS < seconds * 1000) return;
      this.cancel();
      onEnd();
    }, TICK_MILLISECONDS);
  }

  cancel(): void {
    clearInterval(this.#timer);
  }
}

/** Settles as `work` does, or rejects with `failure()` if that takes too long. */
export function within<T>(seconds: number, work: Promise<T>, failure: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const patience = new Patience(seconds, () => reject(failure()));
    work.then(resolve, reject).finally(() => patience.cancel());
  });
}
