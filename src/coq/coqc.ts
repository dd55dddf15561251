import { type ExecFileException, execFile } from "node:child_process";

export interface CoqcRun {
  readonly outcome: "done" | "error" | "timeout" | "crash";
  readonly stdout: string;
  readonly stderr: string;
}

interface Limits {
  readonly cwd?: string;
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

const MOST_OUTPUT_BYTES = 64 * 2 ** 20;
const SECONDS_TO_START = 30;

/** Runs the `coqc` on `PATH`. Rejects only if the signal aborts. */
export function runCoqc(args: readonly string[], { cwd, seconds, signal }: Limits): Promise<CoqcRun> {
  // Only Coq's installed libraries are at hand, so that a proof does not depend on who checks it.
  const { COQPATH: _, ...env } = process.env;
  const limits = { timeout: Math.ceil(seconds * 1000), killSignal: "SIGKILL", maxBuffer: MOST_OUTPUT_BYTES } as const;
  return new Promise((resolve, reject) => {
    const child = execFile(
      "coqc",
      args,
      { ...limits, cwd, env, signal, windowsHide: true },
      (fault, stdout, stderr) => {
        if (signal?.aborted) reject(signal.reason);
        else resolve({ outcome: outcomeOf(fault), stdout, stderr });
      },
    );
    child.stdin?.on("error", () => {}).end();
  });
}

function outcomeOf(fault: ExecFileException | null): CoqcRun["outcome"] {
  if (!fault) return "done";
  if (fault.code === 1) return "error";
  return fault.killed && typeof fault.code !== "string" ? "timeout" : "crash";
}

/** Absent if there is no `coqc` that works. */
export async function coqcVersion(signal?: AbortSignal): Promise<string | undefined> {
  const { outcome, stdout } = await runCoqc(["-print-version"], { seconds: SECONDS_TO_START, signal });
  return outcome === "done" ? /^\d[\w.+~-]*/.exec(stdout)?.[0] : undefined;
}
