import type { ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";
import { startJava } from "../jvm/java.js";
import { type Jdk, quickStartFlags } from "../jvm/jdk.js";
import { JdkError } from "../jvm/jdk-error.js";
import type { Call } from "./inputs.js";
import type { Outcome } from "./outcome.js";

export interface HarnessOptions {
  readonly jdk: Jdk;
  readonly classPath: readonly string[];
  /** Where the program's relative paths lead. */
  readonly folder: string;
  readonly seconds: number;
  readonly megabytes: number;
  /** What `Main` in `jvm/harness` reads first. */
  readonly settings: { readonly steps: number; readonly keepGoing: boolean; readonly stateless: readonly string[] };
  readonly signal?: AbortSignal;
}

interface Answer {
  readonly outcome?: Outcome;
  /** The trial left threads running. */
  readonly isSpoilt?: boolean;
  readonly fault?: string;
}

const MARK = "\u0001almagest ";
const START_SECONDS = 120;
/** How long a JVM gets to end its own children. */
const GRACE_MILLISECONDS = 2000;
const LONGEST_COMPLAINT = 2000;

/** Runs calls one after another, in a JVM that it starts whenever it has none. */
export class Harness {
  private jvm?: Jvm;
  private turn: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly options: HarnessOptions) {}

  /** In order. The calls after one that costs the JVM are left out. */
  run(calls: readonly Call[]): Promise<Outcome[]> {
    const outcomes = this.turn.then(() => this.runNow(calls));
    this.turn = outcomes.catch(() => {});
    return outcomes;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.stop();
  }

  private async runNow(calls: readonly Call[]): Promise<Outcome[]> {
    const { seconds, signal } = this.options;
    signal?.throwIfAborted();
    if (this.isClosed) throw new Error("the session is closed");
    const jvm = this.jvm ?? (await this.start());
    jvm.send(calls);
    const outcomes: Outcome[] = [];
    while (outcomes.length < calls.length && this.jvm === jvm) {
      const answer = await jvm.nextAnswer(seconds);
      if (typeof answer === "string" || !answer.outcome || answer.isSpoilt) await this.stop();
      signal?.throwIfAborted();
      if (typeof answer === "string")
        outcomes.push(answer === "late" ? { kind: "exhausted", resource: "time" } : { kind: "exited" });
      else if (answer.outcome) outcomes.push(answer.outcome);
      else throw new Error(`the harness failed: ${answer.fault}`);
    }
    return outcomes;
  }

  private async start(): Promise<Jvm> {
    const jvm = new Jvm(this.options);
    this.jvm = jvm;
    jvm.send([this.options.settings]);
    if (typeof (await jvm.nextAnswer(START_SECONDS)) !== "string") return jvm;
    await this.stop();
    this.options.signal?.throwIfAborted();
    throw new JdkError(`${this.options.jdk.java} did not start: ${jvm.complaint.trim().replace(/\s+/g, " ")}`);
  }

  private async stop(): Promise<void> {
    const { jvm } = this;
    this.jvm = undefined;
    await jvm?.end();
  }
}

class Jvm {
  /** The start of what it has printed, other than answers. */
  complaint = "";
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private hasEnded = false;
  private readonly answers: Answer[] = [];
  private onNews?: () => void;

  constructor({ jdk, classPath, folder, megabytes, signal }: HarnessOptions) {
    const jvmOptions = [
      ...quickStartFlags(jdk),
      `-Xmx${megabytes}m`,
      // The checks read the stack of an exception, which the JVM would drop from those it throws often.
      "-XX:-OmitStackTraceInFastThrow",
      "-Djava.awt.headless=true",
      `-Djava.io.tmpdir=${folder}`,
    ];
    const child = startJava(jdk, { classPath, mainClass: "org.almagest.harness.Main", jvmOptions, cwd: folder });
    const note = (text: unknown): void => {
      this.complaint = `${this.complaint}${text}\n`.slice(0, LONGEST_COMPLAINT);
    };
    const abort = (): void => void this.end();
    this.child = child;
    child.stdin?.on("error", () => {});
    child.stderr?.on("data", note);
    if (child.stdout) {
      createInterface({ input: child.stdout }).on("line", (line) => {
        if (!line.startsWith(MARK)) return note(line);
        this.answers.push(JSON.parse(line.slice(MARK.length)));
        this.onNews?.();
      });
    }
    signal?.addEventListener("abort", abort);
    this.ended = new Promise<void>((resolve) => {
      child.on("close", () => resolve());
      child.on("error", (cause) => resolve(note(cause.message)));
      // A process that the program started may hold the pipes open.
      child.on("exit", () => setTimeout(resolve, GRACE_MILLISECONDS).unref());
    }).then(() => {
      this.hasEnded = true;
      signal?.removeEventListener("abort", abort);
      for (const stream of child.stdio) stream?.destroy();
      this.onNews?.();
    });
  }

  send(questions: readonly object[]): void {
    this.child.stdin?.write(questions.map((each) => `${JSON.stringify(each)}\n`).join(""));
  }

  async nextAnswer(seconds: number): Promise<Answer | "ended" | "late"> {
    if (this.answers.length === 0 && !this.hasEnded) {
      await new Promise<void>((resolve) => {
        // If this process was busy, the answer may be waiting in the pipe.
        const timer = setTimeout(() => setImmediate(resolve), seconds * 1000);
        this.onNews = () => resolve(clearTimeout(timer));
      });
    }
    return this.answers.shift() ?? (this.hasEnded ? "ended" : "late");
  }

  /** The JVM halts at the end of its input, which is also what it sees if this process dies. */
  async end(): Promise<void> {
    this.child.stdin?.end();
    const timer = setTimeout(() => this.child.kill("SIGKILL"), GRACE_MILLISECONDS);
    await this.ended;
    clearTimeout(timer);
  }
}
