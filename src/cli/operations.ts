import { readFileSync } from "node:fs";
import type { CheckResult, VerifyResult } from "../report/results.js";
import { decodeSource } from "../source/decode.js";
import { accessing, InputError } from "../workspace/file-access.js";
import type { CheckOptions, VerifyOptions } from "../workspace/options.js";
import { queueOf } from "./distribution-options.js";
import { requireMatch, UsageError } from "./exit-code.js";
import type { Host } from "./host.js";
import { startProgress } from "./progress.js";
import type { Request, Settings } from "./settings.js";

// The only calls from the command line into the library.

export function checkOptionsOf(settings: Settings): CheckOptions {
  const { nullableByDefault, strictVisibility, classPath, sourcePath, specsPath, searchPackageRoots } = settings;
  return {
    purityCheck: settings.purityCheck,
    jmlFilesReplace: settings.jmlFilesReplace,
    keys: settings.keys,
    withoutEscKey: settings.withoutEscKey,
    annotations: settings.ignoreJml ? "none" : settings.requireWhiteSpace ? "spaced" : undefined,
    standardJml: settings.lang && settings.lang === "jml",
    encoding: settings.encoding,
    dialect: settings.dialect,
    nullableByDefault,
    strictVisibility,
    classPath,
    sourcePath,
    specsPath,
    searchPackageRoots,
  };
}

/** What every command that proves has in common. */
export function proofOptionsOf(settings: Settings): VerifyOptions {
  const { timeoutSeconds, methods, exclude, codeMath, specMath, arithmeticFailure, candidatesFile: path } = settings;
  const { checkAccessible, solverSeed, solver, solverPath, jobs, proofFolder } = settings;
  return {
    ...checkOptionsOf(settings),
    ...{ timeoutSeconds, methods, exclude, codeMath, specMath, arithmeticFailure },
    ...{ checkAccessible, solverSeed, solver, solverPath, jobs, proofFolder },
    ...(path !== undefined && { candidates: { path, text: readText(path) } }),
  };
}

function readText(path: string): string {
  const { file, diagnostics } = decodeSource(
    path,
    accessing(path, () => readFileSync(path)),
  );
  const problem = diagnostics.find(({ severity }) => severity === "error");
  if (problem) throw new InputError(path, problem.message);
  return file.text;
}

export async function runParse({ paths, settings }: Request): Promise<Pick<CheckResult, "problems">> {
  const [{ parseInputs }, { problemOf }] = await Promise.all([
    import("../workspace/parsing.js"),
    import("../workspace/locations.js"),
  ]);
  return { problems: parseInputs(paths, checkOptionsOf(settings)).diagnostics.map(problemOf) };
}

export async function runCheck({ paths, settings }: Request, host: Host): Promise<CheckResult> {
  return host.operations.check(paths, checkOptionsOf(settings));
}

export async function runVerify(
  { paths, settings }: Request,
  host: Host,
  { onSkipped, onQuery }: Pick<VerifyOptions, "onSkipped" | "onQuery"> = {},
): Promise<VerifyResult> {
  const { methods } = settings;
  if (settings.junit !== undefined && !settings.confirm) throw new UsageError("--junit needs --confirm");
  const progress = settings.quiet ? undefined : startProgress(host);
  let matchesSkipped = false;
  try {
    const options = {
      ...proofOptionsOf(settings),
      feasibility: settings.feasibility,
      split: settings.split,
      unroll: settings.unroll,
      infer: settings.infer,
      strict: settings.strict,
      stability: settings.stability,
      confirm: settings.confirm,
      junit: settings.junit,
      queue: queueOf(settings, host),
      shard: settings.shard,
      profile: settings.profile,
    };
    const result = await host.operations.verify(paths, {
      ...options,
      signal: host.signal,
      onProgress: progress?.update,
      onQuery,
      onSkipped(method) {
        matchesSkipped ||= method.reason !== "method";
        onSkipped?.(method);
      },
    });
    if (result.profile) host.stderr.write((await import("../report/profile-format.js")).formatProfile(result.profile));
    if (result.ok && !matchesSkipped) requireMatch(methods, result.shard?.total ?? result.methods.length, "verify");
    return result;
  } finally {
    progress?.stop();
  }
}
