import { formatInference } from "../report/infer-format.js";
import { formatJson } from "../report/json-format.js";
import { inferInputs } from "../workspace/inferring/infer-inputs.js";
import { Exit, exitCodeOf, requireMatch } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { proofOptionsOf } from "./operations.js";
import { startProgress } from "./progress.js";
import type { Request } from "./settings.js";

export async function runInfer({ paths, settings }: Request, host: Host): Promise<number> {
  const progress = settings.quiet ? undefined : startProgress(host, "Inferring");
  const options = {
    ...proofOptionsOf(settings),
    write: settings.write,
    signal: host.signal,
    onProgress: progress?.update,
  };
  const result = await inferInputs(paths, options).finally(progress?.stop);
  if (result.ok) requireMatch(settings.methods, result.examined);
  const look = appearanceOf(host.stdout, host.env);
  host.stdout.write(settings.format === "json" ? formatJson(result) : formatInference(result, look));
  return exitCodeOf(result.problems) || (result.ok ? Exit.success : Exit.unverified);
}
