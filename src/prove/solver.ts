import type { Worker } from "node:worker_threads";
import type { Dialect } from "./dialect.js";
import { meterOf, startGuard } from "./time-guard.js";

/** A script starts in a new context with default options; a follow-up continues in the last one. */
export interface SolverRequest {
  readonly kind: "script" | "follow-up";
  readonly text: string;
}

/** `lost` means that the solver crashed or overran its time, and has been ended. */
export type SolverReply = (
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "lost"; readonly reason: string }
) & { readonly processorMilliseconds?: number };

/** Takes one request at a time. Its methods reject if it cannot load, and once it is closed. */
export interface Solver {
  /** By default, that of the embedded Z3. */
  readonly dialect?: Dialect;
  ready(): Promise<void>;
  /** The limits are on wall time and on processor time. Either may be infinite. After `signal`, the solver may be lost. */
  send(
    request: SolverRequest,
    milliseconds: number,
    processorMilliseconds?: number,
    signal?: AbortSignal,
  ): Promise<SolverReply>;
  close(): Promise<void>;
}

export const TIME_LIMIT_REACHED = "the time limit was reached";

export const CANCELLED = "the query was cancelled";

/** Two of these are about what a solver takes to load. A cancelled query that ends sooner is cheaper to wait for. */
const GRACE_MILLISECONDS = 100;

/**
 * Calls `end` a moment after the signal, unless the function that it returns is called first. It polls, because Node
 * warns of a signal with a listener for each of many solvers.
 */
export function soonAfter(signal: AbortSignal | undefined, end: () => void): () => void {
  let wasAborted = false;
  const look = (): void => {
    if (wasAborted) end();
    wasAborted = signal?.aborted === true;
  };
  const timer = signal && setInterval(look, GRACE_MILLISECONDS);
  return () => clearInterval(timer);
}

export function closedError(): Error {
  return new Error("the prover is closed");
}

/** Node 20 tells no thread's processor time, so the busy workers are taken to share that of the process equally. */
let busyWorkers = 0;

function processTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

interface Running {
  readonly worker: Worker;
  readonly loaded: Promise<SolverReply>;
}

/** A solver in a worker thread. A lost worker is replaced when the next request needs one. */
export class WorkerSolver implements Solver {
  readonly #startWorker: () => Worker;
  readonly #ending = new Set<Promise<unknown>>();
  #running: Running | undefined;
  #settle: ((reply: SolverReply) => void) | undefined;
  #closed = false;

  constructor(startWorker: () => Worker) {
    this.#startWorker = startWorker;
    this.#start();
  }

  async ready(): Promise<void> {
    await this.#loadedWorker();
  }

  async send(
    request: SolverRequest,
    milliseconds: number,
    processorMilliseconds = Infinity,
    signal?: AbortSignal,
  ): Promise<SolverReply> {
    const worker = await this.#loadedWorker();
    busyWorkers++;
    const meter = meterOf(processTime);
    const share = (): number => (meter() ?? 0) / busyWorkers;
    const stop = startGuard({ milliseconds, processorMilliseconds }, share, () =>
      this.#lose(worker, TIME_LIMIT_REACHED),
    );
    const release = soonAfter(signal, () => this.#lose(worker, CANCELLED));
    worker.postMessage(request);
    const reply = this.#running?.worker === worker ? await this.#nextReply() : undefined;
    release();
    const used = stop();
    busyWorkers--;
    if (this.#closed) throw closedError();
    return { ...(reply ?? { kind: "lost", reason: "the solver stopped" }), processorMilliseconds: used };
  }

  async close(): Promise<void> {
    this.#closed = true;
    if (this.#running) this.#lose(this.#running.worker, "it was closed");
    await Promise.all(this.#ending);
  }

  async #loadedWorker(): Promise<Worker> {
    if (this.#closed) throw closedError();
    const { worker, loaded } = this.#running ?? this.#start();
    const reply = await loaded;
    if (this.#closed) throw closedError();
    if (reply.kind === "lost") throw new Error(`Z3 could not be loaded: ${reply.reason}`);
    return worker;
  }

  #start(): Running {
    const worker = this.#startWorker();
    worker.on("message", (text: string) => {
      if (this.#running?.worker === worker) this.#settle?.({ kind: "output", text });
    });
    worker.on("error", (error) => this.#lose(worker, `the solver crashed (${error?.message ?? error})`));
    worker.on("exit", () => this.#lose(worker, "the solver stopped"));
    this.#running = { worker, loaded: this.#nextReply() };
    return this.#running;
  }

  #nextReply(): Promise<SolverReply> {
    return new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  #lose(worker: Worker, reason: string): void {
    if (this.#running?.worker !== worker) return;
    this.#running = undefined;
    const ending: Promise<unknown> = worker.terminate().then(() => this.#ending.delete(ending));
    this.#ending.add(ending);
    this.#settle?.({ kind: "lost", reason });
  }
}
