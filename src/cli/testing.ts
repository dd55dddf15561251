import { formatJson } from "../report/json-format.js";
import { formatTests } from "../report/test-format.js";
import { testInputs } from "../workspace/testing/test-inputs.js";
import { Exit, exitCodeOf, requireMatch, UsageError } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { checkOptionsOf } from "./operations.js";
import { startProgress } from "./progress.js";
import type { Request } from "./settings.js";

export async function runTests({ paths, settings }: Request, host: Host): Promise<number> {
  const { env, signal, stdout } = host;
  if (settings.junitPassing !== undefined && settings.junit === undefined)
    throw new UsageError("--junit-passing needs --junit");
  const progress = settings.quiet ? undefined : startProgress(host, "Testing");
  const options = { ...settings, ...checkOptionsOf(settings), env, signal, onProgress: progress?.update };
  const result = await testInputs(paths, options).finally(progress?.stop);
  if (result.ok) requireMatch(settings.methods, result.methods.length, "test");
  stdout.write(settings.format === "json" ? formatJson(result) : formatTests(result, appearanceOf(stdout, env)));
  const isIncomplete = settings.strict && result.methods.some(({ verdict }) => verdict === "untested");
  return exitCodeOf(result.problems) || (result.ok && !isIncomplete ? Exit.success : Exit.unverified);
}
