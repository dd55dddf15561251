import { formatExploration } from "../report/explore-format.js";
import type { ExploreFigures } from "../report/explore-results.js";
import { formatJson } from "../report/json-format.js";
import { printable } from "../report/terminal-text.js";
import { exploreInputs } from "../workspace/exploring/explore-inputs.js";
import { Exit, exitCodeOf } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { checkOptionsOf } from "./operations.js";
import { startProgress } from "./progress.js";
import type { Request } from "./settings.js";

export async function runExplore({ paths, settings }: Request, host: Host): Promise<number> {
  const { env, signal, stdout } = host;
  const progress = settings.quiet ? undefined : startProgress(host, "Exploring");
  const onProgress = ({ states, depth }: ExploreFigures) => progress?.show(`${states} states, depth ${depth}`);
  const options = { ...settings, ...checkOptionsOf(settings), signal, onProgress };
  const result = await exploreInputs(paths, options).finally(progress?.stop);
  if (settings.format === "json") stdout.write(formatJson(result));
  else {
    stdout.write(formatExploration(result, appearanceOf(stdout, env)));
    const { saveSchedule } = settings;
    if (saveSchedule !== undefined && result.failures.length > 0) stdout.write(`Wrote ${printable(saveSchedule)}\n`);
  }
  return exitCodeOf(result.problems) || (result.ok ? Exit.success : Exit.unverified);
}
