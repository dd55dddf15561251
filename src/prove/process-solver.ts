import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Dialect } from "./dialect.js";
import {
  CANCELLED,
  closedError,
  type Solver,
  type SolverReply,
  type SolverRequest,
  soonAfter,
  TIME_LIMIT_REACHED,
} from "./solver.js";
import { meterOf, startGuard } from "./time-guard.js";

/** A program that reads SMT-LIB from its standard input. */
export interface SolverProgram {
  readonly command: string;
  readonly args: readonly string[];
  readonly dialect: Dialect;
}

const END = "end-of-reply";
/** Z3 echoes a string without its quotes, and cvc5 with them. */
const END_LINE = new RegExp(`"?${END}"?\\r?\\n$`);
const LONGEST_REPLY = 64 * 2 ** 20;
const LONGEST_LAST_WORDS = 200;

/** Each script gets a new process, so that no answer depends on which queries came before it. */
export class ProcessSolver implements Solver {
  readonly dialect: Dialect;
  readonly #program: SolverProgram;
  readonly #children = new Set<Child>();
  #current: Child | undefined;
  #closed = false;

  constructor(program: SolverProgram) {
    this.#program = program;
    this.dialect = program.dialect;
  }

  async ready(): Promise<void> {
    if (this.#closed) throw closedError();
  }

  async send(
    request: SolverRequest,
    milliseconds: number,
    processorMilliseconds = Infinity,
    signal?: AbortSignal,
  ): Promise<SolverReply> {
    if (this.#closed) throw closedError();
    const child = request.kind === "follow-up" && this.#current ? this.#current : this.#renew();
    const meter = meterOf(() => child.processorMilliseconds());
    const stop = startGuard({ milliseconds, processorMilliseconds }, meter, () => child.end(TIME_LIMIT_REACHED));
    const release = soonAfter(signal, () => child.end(CANCELLED));
    const reply = await child.ask(request.text);
    release();
    const used = stop();
    if (this.#closed) throw closedError();
    return { ...reply, processorMilliseconds: used };
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#current?.end("it was closed");
    await Promise.all([...this.#children].map((child) => child.gone));
  }

  #renew(): Child {
    this.#current?.end("it was replaced");
    const child = new Child(this.#program);
    this.#children.add(child);
    void child.gone.then(() => this.#children.delete(child));
    this.#current = child;
    return child;
  }
}

/** To be killed if the process exits before its solvers are closed. */
const living = new Set<Child>();

function endAll(): void {
  for (const child of living) child.end("the process exited");
}

class Child {
  readonly gone: Promise<void>;
  readonly #process: ChildProcessWithoutNullStreams;
  #output = "";
  #tail = "";
  #complaint = "";
  #loss: SolverReply | undefined;
  #settle: ((reply: SolverReply) => void) | undefined;

  constructor({ command, args }: SolverProgram) {
    const child = spawn(command, args, { windowsHide: true });
    this.#process = child;
    if (living.size === 0) process.on("exit", endAll);
    living.add(this);
    this.gone = new Promise((resolve) => child.on("close", () => resolve()));
    child.on("error", (error: NodeJS.ErrnoException) => this.end(`the solver could not be run (${error.code})`));
    child.on("close", (code, signal) =>
      this.end(`the solver crashed (${this.#lastWords() || (signal ?? `exit code ${code}`)})`),
    );
    // The streams are missing if the system had no descriptors left. A broken pipe is reported when the child closes.
    child.stdin?.on("error", () => {});
    child.stdout?.setEncoding("utf8").on("data", (text: string) => this.#receive(text));
    child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.#complaint = text;
    });
  }

  async ask(text: string): Promise<SolverReply> {
    if (this.#loss) return this.#loss;
    this.#process.stdin?.write(`${text}\n(echo "${END}")\n`);
    return new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  end(reason: string): void {
    if (this.#loss) return;
    this.#loss = { kind: "lost", reason };
    if (this.#process.pid !== undefined) this.#process.kill("SIGKILL");
    // If the program is a wrapper, its own child ends when the pipes do.
    for (const stream of this.#process.stdio ?? []) stream?.destroy();
    living.delete(this);
    if (living.size === 0) process.off("exit", endAll);
    this.#settle?.(this.#loss);
  }

  /** Only Linux tells. */
  processorMilliseconds(): number | undefined {
    try {
      const status = readFileSync(`/proc/${this.#process.pid}/stat`, "utf8");
      const [user, system] = status.slice(status.lastIndexOf(")")).split(" ").slice(12, 14);
      // In hundredths of a second.
      return (Number(user) + Number(system)) * 10;
    } catch {
      return undefined;
    }
  }

  #receive(text: string): void {
    this.#output += text;
    this.#tail = (this.#tail + text).slice(-2 * END.length);
    const end = END_LINE.exec(this.#tail)?.[0];
    if (end) {
      this.#settle?.({ kind: "output", text: this.#output.slice(0, -end.length) });
      this.#output = "";
      this.#tail = "";
    } else if (this.#output.length > LONGEST_REPLY) this.end("the solver's answer has no end");
  }

  #lastWords(): string {
    const error = /^\(error "(.*?)(?:"\))?$/m.exec(this.#output)?.[1];
    return (error ?? this.#complaint).trim().replace(/\s+/g, " ").slice(0, LONGEST_LAST_WORDS);
  }
}
