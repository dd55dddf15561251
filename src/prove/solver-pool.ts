import { closedError, type Solver } from "./solver.js";

/** About what a solver takes to load. Work that has queued for this long is likely to repay another. */
const PATIENCE_MILLISECONDS = 300;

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

  async borrow<T>(use: (solver: Solver) => Promise<T>): Promise<T> {
    if (this.#closed) throw closedError();
    const solver =
      this.#idle.pop() ??
      (await new Promise<Solver>((resolve, reject) => {
        this.#waiting.push({ resolve, reject });
        this.#planGrowth();
      }));
    try {
      return await use(solver);
    } finally {
      this.#offer(solver);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#growth);
    for (const waiter of this.#waiting.splice(0)) waiter.reject(closedError());
    await Promise.all(this.#all.map((solver) => solver.close()));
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
