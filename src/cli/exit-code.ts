import type { MethodResult, Problem } from "../report/results.js";

/** OpenJML's exit codes. */
export const Exit = {
  success: 0,
  rejected: 1,
  usage: 2,
  system: 3,
  internal: 4,
  cancelled: 5,
  unverified: 6,
} as const;

export function exitCodeOf(problems: readonly Problem[], methods: readonly MethodResult[] = []): number {
  if (problems.some(({ severity }) => severity === "error")) return Exit.rejected;
  if (methods.some(({ undecided }) => undecided.some(({ cause }) => cause === "internal"))) return Exit.internal;
  return methods.every(({ verdict }) => verdict === "verified") ? Exit.success : Exit.unverified;
}

/** The command line is wrong. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** A misspelt `--method` must not pass for success. */
export function requireMatch(patterns: readonly string[] | undefined, matches: number, verb?: string): void {
  if (patterns && matches === 0)
    throw new UsageError(`no method ${verb ? `to ${verb} ` : ""}matches --method ${patterns.join(";")}`);
}

export { OutputError } from "../common/output-error.js";
