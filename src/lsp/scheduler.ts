import type { Board } from "./board.js";
import type { Configuration } from "./configuration.js";
import type { Prover } from "./prover.js";
import type { Report } from "./report.js";

/** Keys that come together, as from a macro or a paste, share one check. */
const CHECK_MILLISECONDS = 10;
/** After the pause, the edited method has this long to itself before other documents are checked. */
const HEAD_START_MILLISECONDS = 100;

interface Run {
  readonly report: Report;
  readonly controller: AbortController;
}

/** Decides when each document is checked and proved. The one that the user is at goes first. */
export class Scheduler {
  /** To be proved, in order. */
  #queue: string[] = [];
  /** Those whose text differs from the disk's, as far as the client has said. */
  readonly #dirty = new Set<string>();
  readonly #checks = new Map<string, NodeJS.Timeout>();
  /** Who waits for a document's next run to end. */
  readonly #waiters = new Map<string, (() => void)[]>();
  #pause: NodeJS.Timeout | undefined;
  #run: Run | undefined;
  #isHeld = true;

  constructor(
    private readonly board: Board,
    private readonly prover: Prover,
    private readonly configuration: Configuration,
    private readonly onChecked: () => void,
  ) {}

  /** Nothing is checked before this, so that nothing is shown under the wrong settings. */
  start(uris: readonly string[]): void {
    this.#isHeld = false;
    for (const uri of uris) this.#checkIn(uri, 0);
    this.#pauseFor(0);
  }

  opened(uri: string, affected: readonly string[]): void {
    this.invalidated(affected);
    this.#checkIn(uri, 0);
    if (this.configuration.settings.verify !== "manual") this.#putFirst(uri, 0);
  }

  /** `affected` has the document itself, and those that read it. */
  edited(uri: string, affected: readonly string[]): void {
    const { verify, delay } = this.configuration.settings;
    this.#dirty.add(uri);
    for (const each of affected) {
      this.#withdraw(each);
      if (each !== uri) this.#checkIn(each, delay + HEAD_START_MILLISECONDS);
      if (verify === "change") this.#queue.push(each);
    }
    this.#checkIn(uri, CHECK_MILLISECONDS);
    if (verify === "change") this.#putFirst(uri, delay);
  }

  saved(uri: string, open: readonly string[]): void {
    this.#dirty.delete(uri);
    if (this.configuration.settings.verify === "manual") return;
    const isUnproved = (each: string): boolean => this.board.reportOf(each)?.stage === "unproved";
    this.#queue.push(
      ...open.filter((each) => !this.#dirty.has(each) && !this.#queue.includes(each) && isUnproved(each)),
    );
    if (isUnproved(uri)) this.#putFirst(uri, 0);
    else this.#next();
  }

  closed(uri: string, affected: readonly string[]): void {
    this.board.forget(uri);
    this.#withdraw(uri);
    this.#dirty.delete(uri);
    clearTimeout(this.#checks.get(uri));
    this.#checks.delete(uri);
    this.prover.forget(uri);
    this.invalidated(affected);
  }

  /** The files around these documents, or the settings, have changed. */
  invalidated(uris: readonly string[]): void {
    const { verify } = this.configuration.settings;
    for (const uri of uris) {
      this.#withdraw(uri);
      this.#checkIn(uri, CHECK_MILLISECONDS);
      if (verify === "change" || (verify === "save" && !this.#dirty.has(uri))) this.#queue.push(uri);
    }
    if (!this.#pause) this.#pauseFor(0);
  }

  /** Proves the document now, even if it has been. Resolves when that is done, or has been cancelled. */
  verify(uri: string): Promise<void> {
    const done = new Promise<void>((resolve) => this.#waiters.set(uri, [...(this.#waiters.get(uri) ?? []), resolve]));
    if (this.#run?.report.snapshot.uri !== uri) this.#putFirst(uri, 0);
    return done;
  }

  cancel(uri: string): void {
    this.#withdraw(uri);
    this.#next();
  }

  close(): void {
    this.#isHeld = true;
    clearTimeout(this.#pause);
    for (const timer of this.#checks.values()) clearTimeout(timer);
    for (const uri of [...this.#waiters.keys()]) this.#release(uri);
    this.#stop();
  }

  /** Gives up a document's proofs, and takes down whatever is no longer current. */
  #withdraw(uri: string): void {
    this.#queue = this.#queue.filter((each) => each !== uri);
    if (this.#run?.report.snapshot.uri === uri) this.#stop();
    this.#release(uri);
    const report = this.board.reportOf(uri);
    if (report && !this.#isHeld) this.board.show(report);
  }

  #checkIn(uri: string, milliseconds: number): void {
    clearTimeout(this.#checks.get(uri));
    const timer = setTimeout(() => this.#check(uri), milliseconds);
    this.#checks.set(uri, timer);
  }

  #check(uri: string): Report | undefined {
    clearTimeout(this.#checks.get(uri));
    this.#checks.delete(uri);
    const report = this.#isHeld ? undefined : this.board.reportOf(uri);
    if (!report || report.problems) return report;
    report.check();
    this.board.show(report);
    this.onChecked();
    return report;
  }

  #putFirst(uri: string, pause: number): void {
    this.#queue = [uri, ...this.#queue.filter((each) => each !== uri)];
    this.#pauseFor(pause, () => {
      const running = this.#run?.report.snapshot.uri;
      if (running === undefined || this.#queue[0] !== uri) return;
      // It loses little: what it has proved will come from the cache.
      this.#stop();
      if (!this.#queue.includes(running)) this.#queue.splice(1, 0, running);
    });
  }

  #pauseFor(milliseconds: number, atEnd?: () => void): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      atEnd?.();
      this.#next();
    }, milliseconds);
  }

  #next(): void {
    const uri = this.#isHeld || this.#pause || this.#run ? undefined : this.#queue.shift();
    if (uri === undefined) return;
    const report = this.#check(uri);
    if (!report || report.errors.length > 0) {
      this.#release(uri);
      this.#pauseFor(0);
      return;
    }
    const run = { report, controller: new AbortController() };
    this.#run = run;
    void this.prover.prove(report, run.controller).then(() => {
      if (this.#run !== run) return;
      this.#run = undefined;
      this.#release(uri);
      this.#next();
    });
  }

  /** The next run need not wait for this one to notice. */
  #stop(): void {
    this.#run?.controller.abort();
    this.#run = undefined;
  }

  #release(uri: string): void {
    for (const resolve of this.#waiters.get(uri) ?? []) resolve();
    this.#waiters.delete(uri);
  }
}
