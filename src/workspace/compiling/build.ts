import { findJdk, type Jdk } from "../../jvm/jdk.js";
import { instrument } from "../../runtime/instrument.js";
import type { Diagnostic } from "../../source/diagnostic.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { analyse, type SoundAnalysis } from "../analysis.js";
import { conventionalClassPath } from "../build-conventions.js";
import type { Input } from "../inputs.js";
import { problemOf } from "../locations.js";
import type { VerifyOptions } from "../options.js";
import { compileVersions } from "./javac-findings.js";
import type { BuildOptions, CompileResult } from "./options.js";
import { keepJava } from "./output.js";

const WARNINGS_FAIL = "warnings found and -Werror specified";

/** A program in which Almagest finds no error. */
export interface Program extends SoundAnalysis {
  readonly inputs: readonly Input[];
  readonly jdk: Jdk;
  readonly classPath: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** What the checker and the verifier are given. */
  readonly language: VerifyOptions;
  readonly dependencies: readonly ClassSymbol[];
  readonly lateErrors: () => readonly Diagnostic[];
}

/** The program, or the result that tells its errors. */
export function readProgram(inputs: readonly Input[], options: BuildOptions): Program | CompileResult {
  options.signal?.throwIfAborted();
  const language = languageOf(options);
  let buildFolders: readonly string[] = [];
  const analysis = analyse(inputs, language, {
    watch(paths) {
      buildFolders = paths.buildFolders;
      return paths;
    },
  });
  const { diagnostics, contracts, units, dependencies = [], lateErrors = () => [] } = analysis;
  if (!contracts || !units) return resultOf(diagnostics, options);
  const classPath = [...(options.classPath ?? []), ...buildFolders.flatMap(conventionalClassPath)];
  const jdk = findJdk(options.env);
  return { contracts, units, inputs, jdk, classPath, warnings: diagnostics, language, dependencies, lateErrors };
}

/** Leaves out the options of a run, which would needlessly be part of a cached proof's key. */
function languageOf(options: BuildOptions): VerifyOptions {
  const kept = [
    ...["nullableByDefault", "strictVisibility", "purityCheck", "jmlFilesReplace", "encoding", "annotations"],
    ...["standardJml", "classPath", "sourcePath", "specsPath", "searchPackageRoots"],
    ...["codeMath", "specMath", "arithmeticFailure", "timeoutSeconds", "jobs", "solver", "solverPath", "cache"],
    ...["signal", "onProgress"],
  ] as const satisfies (keyof BuildOptions & keyof VerifyOptions)[];
  const chosen = Object.fromEntries(kept.map((key) => [key, options[key]]));
  return { ...chosen, keys: [...(options.keys ?? []), "RAC"], withoutEscKey: true };
}

/** Compiles into `out`, which is of no use unless the result is `ok`. */
export async function build(
  program: Program,
  out: string,
  options: BuildOptions,
  { wantsJavacWarnings = true } = {},
): Promise<CompileResult> {
  const { contracts, units, jdk, classPath } = program;
  const { checks = true, showNotExecutable = true, javacOptions = [], cache, signal } = options;
  const proved =
    checks && options.skipProved
      ? await (await import("./proved.js")).provedIn(contracts, program.inputs, program.language)
      : undefined;
  const checked = instrument(contracts, units, { ...options, proved: proved?.symbols });
  const early = [
    ...program.warnings,
    ...checked.diagnostics.filter(({ severity }) => severity === "error" || showNotExecutable),
    ...program.lateErrors(),
  ];
  if (early.some(({ severity }) => severity === "error")) return resultOf(early, options);
  if (options.keepJava !== undefined) keepJava(options.keepJava, checked.files);
  const isRewritten = checks && checked.files.some(({ text, source }) => text !== source?.text);
  const { diagnostics, ...findings } = await compileVersions(
    jdk,
    {
      checked,
      plain: isRewritten ? () => instrument(contracts, units, { checks: false }) : undefined,
      wantsWarnings: wantsJavacWarnings || javacOptions.length > 0,
    },
    { out, classPath, cache, signal, javacOptions: javacOptions.filter((option) => option !== "-Werror") },
  );
  const result = resultOf([...early, ...diagnostics], options, findings.remarks);
  return { ...findings, ...result, ...(proved && { proved: proved.signatures }) };
}

function resultOf(
  diagnostics: readonly Diagnostic[],
  { showsWarning = () => true, javacOptions = [] }: BuildOptions,
  remarks: CompileResult["remarks"] = [],
): CompileResult {
  const problems = diagnostics.map(problemOf).filter((each) => each.severity === "error" || showsWarning(each));
  const has = (severity: string): boolean => [...problems, ...remarks].some((each) => each.severity === severity);
  if (has("error") || !has("warning") || !javacOptions.includes("-Werror"))
    return { ok: !has("error"), problems, remarks };
  return { ok: false, problems, remarks: [...remarks, { severity: "error", message: WARNINGS_FAIL }] };
}
