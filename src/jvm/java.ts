import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { delimiter } from "node:path";
import type { Environment, Jdk } from "./jdk.js";
import { JdkError } from "./jdk-error.js";

export interface Launch {
  readonly classPath: readonly string[];
  /** Its binary name. */
  readonly mainClass: string;
  readonly args?: readonly string[];
  readonly jvmOptions?: readonly string[];
  /** By default, three pipes. */
  readonly stdio?: StdioOptions;
  readonly cwd?: string;
  readonly env?: Environment;
  /** Kills the JVM. */
  readonly signal?: AbortSignal;
}

export interface Ending {
  /** Absent if a signal ended the process. */
  readonly exitCode?: number;
  readonly signal?: NodeJS.Signals;
  /** Empty unless it went to a pipe. */
  readonly stdout: string;
  readonly stderr: string;
}

/** The caller must listen for `error`, as `endingOf` does. */
export function startJava(jdk: Jdk, launch: Launch): ChildProcess {
  const { classPath, mainClass, args = [], jvmOptions = [], stdio, cwd, env = jdk.env, signal } = launch;
  const line = [...jvmOptions, "-cp", classPath.join(delimiter), mainClass, ...args];
  return spawn(jdk.java, line, { stdio, cwd, env, signal, killSignal: "SIGKILL", windowsHide: true });
}

/** Collects what a process prints. Settles once it is gone; rejects if it was aborted or did not start. */
export function endingOf(child: ChildProcess): Promise<Ending> {
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text: string) => {
      printed[name] += text;
    });
  }
  return new Promise((resolve, reject) => {
    let fault: Error | undefined;
    child.on("error", (cause: NodeJS.ErrnoException) => {
      fault = cause.name === "AbortError" ? cause : new JdkError(`cannot start ${child.spawnfile} (${cause.code})`);
    });
    child.on("close", (code, signal) => {
      if (fault) reject(fault);
      else resolve({ exitCode: code ?? undefined, signal: signal ?? undefined, ...printed });
    });
  });
}

/** Runs a program to its end, with this as its standard input. */
export function runJava(jdk: Jdk, launch: Launch, input = ""): Promise<Ending> {
  const child = startJava(jdk, launch);
  // A program need not read its input.
  child.stdin?.on("error", () => {}).end(input);
  return endingOf(child);
}
