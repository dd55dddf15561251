import type { CheckResult, VerifyResult } from "../report/results.js";
import type { CheckOptions } from "../workspace/options.js";
import { UsageError } from "./exit-code.js";
import type { Host } from "./host.js";
import type { Request, Settings } from "./options.js";
import { startProgress } from "./progress.js";

// The only calls from the command line into the library.

function checkOptionsOf(settings: Settings): CheckOptions {
  const { nullableByDefault, strictVisibility, classPath, sourcePath, specsPath, searchPackageRoots } = settings;
  return {
    purityCheck: settings.purityCheck,
    keys: ["ESC", ...(settings.keys ?? [])],
    encoding: settings.encoding,
    nullableByDefault,
    strictVisibility,
    classPath,
    sourcePath,
    specsPath,
    searchPackageRoots,
  };
}

export async function runCheck({ paths, settings }: Request, host: Host): Promise<CheckResult> {
  return host.operations.check(paths, checkOptionsOf(settings));
}

export async function runVerify({ paths, settings }: Request, host: Host): Promise<VerifyResult> {
  const { timeoutSeconds, methods, codeMath, specMath, arithmeticFailure, jobs } = settings;
  const progress = settings.quiet ? undefined : startProgress(host);
  try {
    const options = {
      ...checkOptionsOf(settings),
      timeoutSeconds,
      methods,
      exclude: settings.exclude,
      codeMath,
      specMath,
      arithmeticFailure,
      feasibility: settings.feasibility,
      split: settings.split,
      unroll: settings.unroll,
      jobs,
    };
    const result = await host.operations.verify(paths, {
      ...options,
      signal: host.signal,
      onProgress: progress?.update,
    });
    // A misspelt name must not pass for a proof.
    if (methods && result.ok && result.methods.length === 0) {
      throw new UsageError(`no method to verify matches --method ${methods.join(";")}`);
    }
    return result;
  } finally {
    progress?.stop();
  }
}
