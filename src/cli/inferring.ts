import { formatInference } from "../report/infer-format.js";
import { formatJson } from "../report/json-format.js";
import { inferInputs } from "../workspace/inferring/infer-inputs.js";
import { Exit, exitCodeOf, UsageError } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { proofOptionsOf } from "./operations.js";
import type { Request } from "./options.js";
import { startProgress } from "./progress.js";

export async function runInfer({ paths, settings }: Request, host: Host): Promise<number> {
  const progress = settings.quiet ? undefined : startProgress(host, "Inferring");
  const options = {
    ...proofOptionsOf(settings),
    write: settings.write,
    signal: host.signal,
    onProgress: progress?.update,
  };
  const result = await inferInputs(paths, options).finally(progress?.stop);
  if (settings.methods && result.ok && result.examined === 0)
    throw new UsageError(`no method matches --method ${settings.methods.join(";")}`);
  const look = appearanceOf(host.stdout, host.env);
  host.stdout.write(settings.format === "json" ? formatJson(result) : formatInference(result, look));
  return exitCodeOf(result.problems) || (result.ok ? Exit.success : Exit.unverified);
}
