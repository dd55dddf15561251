import type { CheckResult } from "../report/results.js";
import { analyse } from "./analysis.js";
import { hasBoogie, type Input, readInputs } from "./inputs.js";
import { problemOf } from "./locations.js";
import type { CheckOptions } from "./options.js";

export async function checkInputs(inputs: readonly Input[], options: CheckOptions): Promise<CheckResult> {
  if (!hasBoogie(inputs)) {
    const { diagnostics, contracts } = analyse(inputs, options);
    return { ok: contracts !== undefined, problems: diagnostics.map(problemOf) };
  }
  const { analyseBoogie } = await import("./boogie/reading.js");
  const { diagnostics, program } = analyseBoogie(readInputs(inputs, options.encoding), options);
  return { ok: program !== undefined, problems: diagnostics.map(problemOf) };
}
