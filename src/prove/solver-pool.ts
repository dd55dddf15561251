import { closedError, type Solver } from "./solver.js";

/** About what a solver takes to load. Work that has queued for this long is likely to repay another. */
const PATIENCE_MILLISECONDS = 150;

interface Waiter {
  resolve(solver: Solver): void;
  reject(error: unknown): void;
}

/** Lends out solvers, first come first served. Starts with one, and grows while work stays queued. */
export class SolverPool {
  readonly #startSolver: () => Solver;
  readonly #capacity: number;
  readonly #all: Solver[] = [];
  readonly #idle: Solver[] = [];
  readonly #waiting: Waiter[] = [];
  #growth: NodeJS.Timeout | undefined;
  #firstHasLoaded = false;
  #closed = false;

  constructor(startSolver: () => Solver, capacity: number) {
    this.#startSolver = startSolver;
    this.#capacity = capacity;
    const first = startSolver();
    this.#all.push(first);
    this.#idle.push(first);
    first.ready().then(
      () => {
        this.#firstHasLoaded = true;
        this.#planGrowth();
      },
      // Whoever borrows the solver meets the same error.
      () => {},
    );
  }

  /** Takes a solver only at its first use, so that none stands idle while a query is written, or is awaited in vain. */
  async borrow<T>(use: (solver: Solver) => Promise<T>): Promise<T> {
    if (this.#closed) throw closedError();
    let taken: Promise<Solver> | undefined;
    const own = (): Promise<Solver> => {
      taken ??= this.#take();
      return taken;
    };
    try {
      return await use({
        dialect: this.#all[0]?.dialect,
        ready: async () => (await own()).ready(),
        send: async (...request) => (await own()).send(...request),
        close: async () => (await own()).close(),
      });
    } finally {
      // If it was never granted, `use` has had that error.
      const solver = await taken?.catch(() => undefined);
      if (solver) this.#offer(solver);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#growth);
    for (const waiter of this.#waiting.splice(0)) waiter.reject(closedError());
    await Promise.all(this.#all.map((solver) => solver.close()));
  }

  async #take(): Promise<Solver> {
    if (this.#closed) throw closedError();
    return (
      this.#idle.pop() ??
      new Promise<Solver>((resolve, reject) => {
        this.#waiting.push({ resolve, reject });
        this.#planGrowth();
      })
    );
  }

  #offer(solver: Solver): void {
    const waiter = this.#waiting.shift();
    if (waiter) waiter.resolve(solver);
    else this.#idle.push(solver);
    if (this.#waiting.length > 0) return;
    clearTimeout(this.#growth);
    this.#growth = undefined;
  }

  #planGrowth(): void {
    if (this.#growth || !this.#firstHasLoaded || this.#waiting.length === 0) return;
    if (this.#all.length < this.#capacity) this.#growth = setTimeout(() => this.#grow(), PATIENCE_MILLISECONDS);
  }

  /** At most doubles the pool. A newcomer takes work only once it has loaded, so that nothing waits for it. */
  #grow(): void {
    this.#growth = undefined;
    const count = Math.min(this.#all.length, this.#waiting.length, this.#capacity - this.#all.length);
    for (let i = 0; i < count; i++) {
      const solver = this.#startSolver();
      this.#all.push(solver);
      solver.ready().then(
        () => {
          this.#offer(solver);
          this.#planGrowth();
        },
        // There may be no memory for another; those already running do the work.
        () => {},
      );
    }
  }
}
