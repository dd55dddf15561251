import { counted, printableLines } from "../report/terminal-text.js";
import { formatCheck } from "../report/text-format.js";
import { joinLines } from "../report/wording.js";
import { compileInputs, runInputs } from "../workspace/compiling/commands.js";
import type { CompileOptions, CompileResult } from "../workspace/compiling/options.js";
import { Exit } from "./exit-code.js";
import { appearanceOf, type Host, type Output } from "./host.js";
import { checkOptionsOf } from "./operations.js";
import { type Progress, startProgress } from "./progress.js";
import type { Request, Settings } from "./settings.js";

export async function compileRequest(
  { paths, settings }: Request,
  host: Host,
  more: CompileOptions = {},
): Promise<CompileResult> {
  const progress = progressFor(settings, host);
  try {
    return await compileInputs(paths, { ...optionsOf(settings, host), onProgress: progress?.update, ...more });
  } finally {
    progress?.stop();
  }
}

export async function runCompile(request: Request, host: Host): Promise<number> {
  const result = await compileRequest(request, host);
  report(result, host.stdout, host);
  if (result.ok && result.proved)
    host.stdout.write(`Proved, and so not checked: ${counted(result.proved.length, "method")}\n`);
  return exitCodeOfBuild(result);
}

/** Standard output is the program's, so everything of ours goes to standard error. */
export async function runProgram({ paths, settings }: Request, host: Host): Promise<number> {
  const progress = progressFor(settings, host);
  // Once the program has started, it decides what a signal means.
  const building = new AbortController();
  const cancel = (): void => building.abort();
  host.signal.addEventListener("abort", cancel);
  try {
    const result = await runInputs(paths, {
      ...optionsOf(settings, host),
      signal: building.signal,
      stdio: "inherit",
      onProgress: progress?.update,
      onCompiled(compiled) {
        progress?.stop();
        report(compiled, host.stderr, host);
      },
      onStarted(kill) {
        if (!host.relaySignals) return;
        host.signal.removeEventListener("abort", cancel);
        host.relaySignals(kill);
      },
    });
    progress?.stop();
    if (!result.ok) report(result, host.stderr, host);
    return result.exitCode ?? exitCodeOfBuild(result);
  } finally {
    progress?.stop();
    host.signal.removeEventListener("abort", cancel);
  }
}

function optionsOf(settings: Settings, { env, signal }: Host): CompileOptions {
  return { ...settings, ...checkOptionsOf(settings), env, signal };
}

function progressFor({ skipProved, quiet }: Settings, host: Host): Omit<Progress, "show"> | undefined {
  if (!skipProved || quiet) return undefined;
  const { update, stop } = startProgress(host);
  return { update: (state) => (state.done < state.total ? update(state) : stop()), stop };
}

/** Success with nothing to say is silent, as javac is. */
function report(result: CompileResult, output: Output, { env }: Host): void {
  output.write(remarksText(result));
  if (result.problems.length > 0) output.write(formatCheck(result, appearanceOf(output, env)));
}

export function remarksText({ remarks }: Pick<CompileResult, "remarks">): string {
  const lines = remarks.map(({ severity, message }) => `${severity === "note" ? "Note" : severity}: ${message}`);
  return joinLines(lines.map(printableLines));
}

/** An error of javac's that has no place in the source, and no warning behind it, is in its options. */
export function exitCodeOfBuild({ ok, isInternalError, problems, remarks }: CompileResult): number {
  if (ok) return Exit.success;
  if (isInternalError) return Exit.internal;
  const isInSource = problems.some(({ severity }) => severity === "error");
  return isInSource || remarks.some(({ message }) => message.includes("-Werror")) ? Exit.rejected : Exit.usage;
}
