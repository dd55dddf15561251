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

/** Runs calls one at a time, in a JVM that it starts whenever it has none. */
export class Harness {
  private jvm?: Jvm;
  private turn: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly options: HarnessOptions) {}

  run(call: Call): Promise<Outcome> {
    const outcome = this.turn.then(() => this.runNow(call));
    this.turn = outcome.catch(() => {});
    return outcome;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.stop();
  }

  private async runNow(call: Call): Promise<Outcome> {
    const { seconds, signal } = this.options;
    signal?.throwIfAborted();
    if (this.isClosed) throw new Error("the session is closed");
    const answer = await (this.jvm ?? (await this.start())).ask(call, seconds);
    if (typeof answer === "string" || !answer.outcome || answer.isSpoilt) await this.stop();
    signal?.throwIfAborted();
    if (typeof answer === "string")
      return answer === "late" ? { kind: "exhausted", resource: "time" } : { kind: "exited" };
    if (!answer.outcome) throw new Error(`the harness failed: ${answer.fault}`);
    return answer.outcome;
  }

  private async start(): Promise<Jvm> {
    const jvm = new Jvm(this.options);
    this.jvm = jvm;
    if (typeof (await jvm.ask(this.options.settings, START_SECONDS)) !== "string") return jvm;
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
  private onAnswer?: (answer: Answer | "ended") => void;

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
      createInterface({ input: child.stdout }).on("line", (line) =>
        line.startsWith(MARK) ? this.onAnswer?.(JSON.parse(line.slice(MARK.length))) : note(line),
      );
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
      this.onAnswer?.("ended");
    });
  }

  ask(question: object, seconds: number): Promise<Answer | "ended" | "late"> {
    if (this.hasEnded) return Promise.resolve("ended");
    return new Promise((resolve) => {
      // If this process was busy, the answer may be waiting in the pipe.
      const timer = setTimeout(() => setImmediate(resolve, "late"), seconds * 1000);
      this.onAnswer = (answer) => {
        clearTimeout(timer);
        resolve(answer);
      };
      this.child.stdin?.write(`${JSON.stringify(question)}\n`);
    });
  }

  /** The JVM halts at the end of its input, which is also what it sees if this process dies. */
  async end(): Promise<void> {
    this.child.stdin?.end();
    const timer = setTimeout(() => this.child.kill("SIGKILL"), GRACE_MILLISECONDS);
    await this.ended;
    clearTimeout(timer);
  }
}
