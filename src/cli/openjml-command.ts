import { basename } from "node:path";
import { formatAsOpenJml } from "../report/openjml-format.js";
import type { MethodResult, Problem, Skipped } from "../report/results.js";
import { statIfPresent } from "../workspace/file-access.js";
import { Exit, exitCodeOf, UsageError } from "./exit-code.js";
import type { Host } from "./host.js";
import type { OpenJmlRequest } from "./openjml-arguments.js";
import { Verbosity } from "./openjml-options.js";
import { DEFAULT_WARNINGS, isTurnedOff, warningList } from "./openjml-warnings.js";
import { runCheck, runParse, runVerify } from "./operations.js";
import type { Request, Settings } from "./settings.js";
import { splitPath } from "./shared-options.js";

interface Outcome {
  readonly problems: readonly Problem[];
  readonly methods?: readonly MethodResult[];
  readonly skipped?: readonly Skipped[];
  /** What `--show` prints. */
  readonly views?: string;
}

export async function runOpenJmlCommand(written: OpenJmlRequest, host: Host): Promise<number> {
  refuseUnsupported(written.settings);
  const { listWarnings, warnings = DEFAULT_WARNINGS, verbosity = Verbosity.normal } = written.settings;
  if (listWarnings) host.stdout.write(warningList(warnings));
  if (listWarnings && written.paths.length === 0) return Exit.success;
  const { paths, settings: asked } = withPathsResolved(written, host.env);
  const settings = { ...asked, ...(asked.command === "esc" && (await proverSettings(asked, host))) };
  if (compiles(settings)) return compile({ paths, settings }, host);
  if (settings.command === "doc") return document({ paths, settings }, host);
  const { problems, methods = [], skipped, views = "" } = await perform({ paths, settings }, host);
  const notices = settings.hideWarnings ? [] : (settings.notices ?? []);
  const shown = problems.filter((problem) => isShown(problem, settings));
  const report = formatAsOpenJml(shown, methods, {
    ...settings,
    progress: verbosity >= Verbosity.progress,
    verbose: verbosity >= Verbosity.verbose,
    notices,
    skipped,
  });
  if (verbosity > Verbosity.silent) await print(views + report, settings, host);
  return openJmlExitCode(exitCodeOf(shown, methods), shown.length + notices.length > 0, settings);
}

function isShown(problem: Problem, { hideWarnings, warnings = DEFAULT_WARNINGS }: Settings): boolean {
  return problem.severity === "error" || !(hideWarnings || isTurnedOff(problem, warnings));
}

function compiles({ command }: Settings): boolean {
  return command === "rac" || command === "compile";
}

async function compile({ paths, settings }: Request, host: Host): Promise<number> {
  const { compileRequest, exitCodeOfBuild, remarksText } = await import("./compiling.js");
  const { command, ignoreJml, hideWarnings, warningsAreErrors, verbosity = Verbosity.normal } = settings;
  const strictness = hideWarnings ? ["-nowarn"] : warningsAreErrors ? ["-Werror"] : [];
  const result = await compileRequest({ paths, settings: { ...settings, quiet: isQuiet(settings, host) } }, host, {
    checks: command === "rac" && !ignoreJml,
    javacOptions: [...(settings.javacOptions ?? []), ...strictness],
    showsWarning: (warning) => isShown(warning, settings),
  });
  const notices = hideWarnings ? [] : (settings.notices ?? []);
  const report = remarksText(result) + formatAsOpenJml(result.problems, [], { ...settings, notices });
  if (verbosity > Verbosity.silent) await print(report, settings, host);
  return openJmlExitCode(exitCodeOfBuild(result), notices.length > 0, settings);
}

/** Only `--esc` proves, so these pages have no proofs. */
async function document({ paths, settings }: Request, host: Host): Promise<number> {
  const { docRequest } = await import("./documenting.js");
  const { hideWarnings, verbosity = Verbosity.normal } = settings;
  const { problems } = await docRequest({ paths, settings: { ...settings, proofs: false } }, host);
  const notices = hideWarnings ? [] : (settings.notices ?? []);
  const shown = problems.filter((problem) => isShown(problem, settings));
  if (verbosity > Verbosity.silent) await print(formatAsOpenJml(shown, [], { ...settings, notices }), settings, host);
  return openJmlExitCode(exitCodeOf(shown), shown.length + notices.length > 0, settings);
}

/** What reads OpenJML's output often reads both streams as one, so a log gets progress only on request. */
function isQuiet({ verbosity = Verbosity.normal }: Settings, host: Host): boolean {
  return verbosity < (host.stderr.isTerminal ? Verbosity.normal : Verbosity.progress);
}

function refuseUnsupported({ command, ignoreJml }: Settings): void {
  if (command === "esc" && ignoreJml)
    throw new UsageError("--esc cannot be used with -no-jml, -java or NOJML: no contract would be proved");
}

/** Fills in the class path, and leaves out the folders that do not exist, each with a warning. */
function withPathsResolved({ paths, folders, settings }: OpenJmlRequest, env: Host["env"]): Request {
  const absent = folders.filter((folder) => !statIfPresent(folder));
  const present = paths.filter((path) => !absent.includes(path));
  if (present.length === 0)
    throw new UsageError(absent.length > 0 ? `file not found: ${absent.join(", ")}` : "no source files");
  const absentRoots = settings.specsPath?.filter((root) => basename(root) !== "*" && !statIfPresent(root)) ?? [];
  const warnsOfRoots = settings.checkSpecsPath !== false && settings.warnings?.["missing-specs-path"] !== false;
  return {
    paths: present,
    settings: {
      ...settings,
      jmlFilesReplace: true,
      withoutEscKey: settings.command !== "esc",
      classPath: [...(settings.classPath ?? splitPath(env.CLASSPATH ?? "")), ...(settings.modulePath ?? [])],
      specsPath: settings.ignoreJml ? [] : settings.specsPath?.filter((root) => !absentRoots.includes(root)),
      notices: [
        ...(settings.notices ?? []),
        ...absent.map((folder) => `this folder does not exist, and is ignored: ${folder}`),
        ...(warnsOfRoots ? absentRoots.map((root) => `this entry of the specs path does not exist: ${root}`) : []),
        ...(settings.views?.includes("json") ? ["--show=json has no effect: Almagest does not write its trees"] : []),
      ],
    },
  };
}

async function perform(request: Request, host: Host): Promise<Outcome> {
  const { paths, settings } = request;
  if (settings.command === "parse") return runParse(request);
  const { smtFile } = settings;
  const dumps = smtFile || settings.views?.length ? new (await import("./openjml-dumps.js")).Dumps(request) : undefined;
  if (settings.command !== "esc") return { ...(await runCheck(request, host)), views: dumps?.finish() };
  const quiet = isQuiet(settings, host);
  const skipped: Skipped[] = [];
  const result = await runVerify(
    { paths, settings: { ...settings, quiet, feasibility: settings.feasibility ?? [] } },
    host,
    { onSkipped: (method) => skipped.push(method), onQuery: dumps?.record },
  );
  return { ...result, skipped, views: dumps?.finish(result.methods) };
}

/** `--solver` and `--solver-path` outrank OpenJML's ways to name a solver. */
async function proverSettings(settings: Settings, host: Host): Promise<Settings> {
  const { solver, solverPath, prover, exec, defaultProver, proverPaths, verbosity, hideWarnings } = settings;
  if (solver || solverPath || !(prover || exec || defaultProver || proverPaths)) return {};
  const { solverOf } = await import("./openjml-prover.js");
  return solverOf(settings, hideWarnings || verbosity === Verbosity.silent ? undefined : host.stderr);
}

async function print(text: string, { reportFile }: Settings, host: Host): Promise<void> {
  if (reportFile === undefined) host.stdout.write(text);
  else (await import("./output-file.js")).writeOutput("-Xstdout", reportFile, text);
}

function openJmlExitCode(usual: number, hasWarnings: boolean, settings: Settings): number {
  const failureCode = settings.verifyExit ?? (settings.testing ? Exit.success : Exit.unverified);
  const code = usual === Exit.unverified ? failureCode : usual;
  const isWarned = hasWarnings || usual === Exit.unverified;
  const warningsFail = settings.warningsAreErrors && !settings.hideWarnings;
  return code === Exit.success && isWarned && warningsFail ? Exit.rejected : code;
}
