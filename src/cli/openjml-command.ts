import { formatAsOpenJml } from "../report/openjml-format.js";
import type { MethodResult, Problem } from "../report/results.js";
import { Exit, exitCodeOf, UsageError } from "./exit-code.js";
import type { Host } from "./host.js";
import { runCheck, runVerify } from "./operations.js";
import { type Request, type Settings, splitPath } from "./options.js";

export async function runOpenJmlCommand({ paths, settings: written }: Request, host: Host): Promise<number> {
  if (paths.length === 0) throw new UsageError("no source files");
  const settings = { ...written, classPath: written.classPath ?? splitPath(host.env.CLASSPATH ?? "") };
  // What reads OpenJML's output often reads both streams as one, so a log gets progress only on request.
  const quiet = settings.quiet || !(settings.progress || host.stderr.isTerminal);
  const { problems, methods } =
    settings.command === "esc"
      ? await runVerify({ paths, settings: { ...settings, quiet, feasibility: settings.feasibility ?? [] } }, host)
      : { ...(await runCheck({ paths, settings }, host)), methods: [] };
  const shown = settings.hideWarnings ? problems.filter(({ severity }) => severity === "error") : problems;
  host.stdout.write(formatAsOpenJml(shown, methods, settings));
  return openJmlExitCode(shown, methods, settings);
}

function openJmlExitCode(problems: readonly Problem[], methods: readonly MethodResult[], settings: Settings): number {
  const usual = exitCodeOf(problems, methods);
  const code = usual === Exit.unverified ? (settings.verifyExit ?? usual) : usual;
  const isWarned = problems.length > 0 || usual === Exit.unverified;
  const warningsFail = settings.warningsAreErrors && !settings.hideWarnings;
  return code === Exit.success && isWarned && warningsFail ? Exit.rejected : code;
}
