import { formatGoals } from "../report/goal-format.js";
import { jsonText } from "../report/json-format.js";
import type { VerifyResult } from "../report/results.js";
import { printable } from "../report/terminal-text.js";
import { formatCheck } from "../report/text-format.js";
import type { ProveOptions } from "../workspace/proofs/options.js";
import { proveInputs, smtGoals } from "../workspace/proofs/prove-inputs.js";
import { Exit, exitCodeOf, UsageError } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { proofOptionsOf } from "./operations.js";
import { nameAndPaths } from "./printing.js";
import { startProgress } from "./progress.js";
import type { Request, Settings } from "./settings.js";

export async function runProve({ paths: operands, settings }: Request, host: Host): Promise<number> {
  const { name, paths } = nameAndPaths(operands);
  const progress = settings.quiet ? undefined : startProgress(host);
  const options = { ...optionsOf(name, settings, host), onProgress: progress?.update };
  const result = await proveInputs(paths, options).finally(progress?.stop);
  refuseNoMatch(name, result);
  host.stdout.write(
    settings.format === "json" ? jsonText(result) : formatGoals(result, appearanceOf(host.stdout, host.env)),
  );
  return codeOf(result, result.ok);
}

export async function runShowSmt(
  name: string | undefined,
  paths: readonly string[],
  settings: Settings,
  host: Host,
): Promise<number> {
  const { result, scripts, isComplete } = await smtGoals(paths, optionsOf(name, settings, host));
  if (exitCodeOf(result.problems) !== Exit.success) {
    host.stderr.write(formatCheck(result, appearanceOf(host.stderr, host.env)));
    return Exit.rejected;
  }
  refuseNoMatch(name, result);
  for (const { signature, undecided } of result.methods) {
    for (const { message } of undecided.filter(({ cause }) => cause !== "budget"))
      host.stderr.write(`note: ${printable(`${signature}: ${message}`)}\n`);
  }
  if (scripts.length === 0) host.stderr.write("note: no obligation is open\n");
  host.stdout.write(scripts.join("(reset)\n\n"));
  return codeOf(result, isComplete);
}

function optionsOf(name: string | undefined, settings: Settings, { signal }: Host): ProveOptions {
  const { allHypotheses, infer, proofFolder } = settings;
  // The name is that of a method, or else of a class.
  const methods = name === undefined ? undefined : [name, `${name}.*`];
  return { ...proofOptionsOf(settings), methods, allHypotheses, infer, proofFolder: proofFolder || undefined, signal };
}

type Outcome = Pick<VerifyResult, "problems" | "methods">;

function refuseNoMatch(name: string | undefined, { problems, methods }: Outcome): void {
  if (name !== undefined && methods.length === 0 && exitCodeOf(problems) === Exit.success)
    throw new UsageError(`no method to verify matches ${name}`);
}

/** Open obligations are what these commands are for, so they do not fail them. A method that has no goals at all does. */
function codeOf({ problems, methods }: Outcome, isComplete: boolean): number {
  const code = exitCodeOf(problems, methods);
  if (code !== Exit.success && code !== Exit.unverified) return code;
  const isUnsupported = methods.some(({ undecided }) => undecided.some(({ cause }) => cause === "unsupported"));
  return isComplete && !isUnsupported ? Exit.success : Exit.unverified;
}
