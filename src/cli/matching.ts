import { formatJson } from "../report/json-format.js";
import { formatCompatibility, formatMatches } from "../report/match-format.js";
import type { CompatibilityResult, MatchResult } from "../report/match-results.js";
import { compareInputs } from "../workspace/matching/compare-inputs.js";
import { matchInputs } from "../workspace/matching/match-inputs.js";
import type { ComparingOptions } from "../workspace/matching/options.js";
import { Exit, exitCodeOf, UsageError } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { proofOptionsOf } from "./operations.js";
import { startProgress } from "./progress.js";
import type { Request } from "./settings.js";

export async function runMatch(request: Request, host: Host): Promise<number> {
  const { settings } = request;
  const run = settings.compatible ? comparing(request) : searching(request);
  const progress = settings.quiet ? undefined : startProgress(host, "Comparing");
  const options = { ...proofOptionsOf(settings), signal: host.signal, onProgress: progress?.update };
  const result = await run(options).finally(progress?.stop);
  const look = appearanceOf(host.stdout, host.env);
  if (settings.format === "json") host.stdout.write(formatJson(result));
  else host.stdout.write("queries" in result ? formatMatches(result, look) : formatCompatibility(result, look));
  const obstacles =
    "queries" in result
      ? result.queries.flatMap(({ candidates }) => candidates.flatMap((each) => each.obstacles))
      : result.breaks;
  if (obstacles.some(({ aspect }) => aspect === "internal")) return Exit.internal;
  return exitCodeOf(result.problems) || (result.ok ? Exit.success : Exit.unverified);
}

type Run = (options: ComparingOptions) => Promise<MatchResult | CompatibilityResult>;

function searching({ paths, settings }: Request): Run {
  const { candidatePaths, jdk, visibility, subclasses } = settings;
  if (visibility || subclasses)
    throw new UsageError(`--${visibility ? "visibility" : "subclasses"} needs --compatible`);
  if (!candidatePaths && !jdk) throw new UsageError("say where to look, with --in PATH or --jdk");
  return (options) => matchInputs(paths, { ...options, in: candidatePaths, jdk });
}

function comparing({ paths: [older, newer, ...others], settings }: Request): Run {
  const { candidatePaths, jdk, methods, visibility, subclasses } = settings;
  if (older === undefined || newer === undefined || others.length > 0)
    throw new UsageError("--compatible takes two paths: the old version, then the new one");
  if (candidatePaths || jdk || methods) throw new UsageError("--compatible does not go with --in, --jdk or --method");
  const least = visibility === "private" ? undefined : visibility;
  return (options) => compareInputs([older], [newer], { ...options, visibility: least, subclasses });
}
