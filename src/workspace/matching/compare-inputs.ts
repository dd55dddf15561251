import { outermost } from "../../contracts/hierarchy.js";
import { changesBetween } from "../../match/compatible/compare.js";
import { Versions } from "../../match/compatible/versions.js";
import type { CompatibilityResult } from "../../report/match-results.js";
import { analyse } from "../analysis.js";
import { distinct } from "../findings.js";
import { type Input, InputError, pathOf, refuseBoogie } from "../inputs.js";
import { problemOf } from "../locations.js";
import { verifierFor } from "../verification.js";
import { declaredClasses } from "./declared-classes.js";
import type { CompatibilityOptions } from "./options.js";
import { JAVA_ONLY, lateProblems, type Solvers, withSolvers } from "./proving.js";

export function compareInputs(
  older: readonly Input[],
  newer: readonly Input[],
  options: CompatibilityOptions,
): Promise<CompatibilityResult> {
  return withSolvers(options, (solvers) => compareOn(solvers, older, newer, options));
}

export async function compareOn(
  { prover, width }: Solvers,
  older: readonly Input[],
  newer: readonly Input[],
  options: CompatibilityOptions,
): Promise<CompatibilityResult> {
  refuseBoogie([...older, ...newer], JAVA_ONLY);
  const [before, after] = [analyse(older, options), analyse(newer, options)];
  const problems = distinct([...before.diagnostics, ...after.diagnostics].map(problemOf), (each) => each);
  const rejected = { ok: false, problems, compared: 0, breaks: [], cautions: [] };
  if (!before.contracts || !after.contracts) return rejected;
  const versions = new Versions(before.contracts, verifierFor(after.contracts, prover, options), options.visibility);
  const { units = [], dependencies = [] } = before;
  const roots = declaredClasses(before.contracts.program, units).filter(
    (each) => !dependencies.includes(outermost(each)) && versions.isVisible(each),
  );
  if (roots.length === 0)
    throw new InputError(
      pathOf(older[0]),
      "no type that a client can see; for clients in its own package, set the visibility to package",
    );
  const onProgress = (done: number, total: number, method: string): void =>
    options.onProgress?.({ done, total, method });
  const { compared, changes } = await changesBetween(versions, roots, width, onProgress);
  const late = lateProblems(before, after);
  if (late.length > 0) return { ...rejected, problems: [...problems, ...late] };
  const cautions = options.subclasses ? [] : changes.filter(({ clients }) => clients === "overriders");
  const breaks = changes.filter((each) => !cautions.includes(each));
  return { ok: breaks.length === 0, problems, compared, breaks, cautions };
}
