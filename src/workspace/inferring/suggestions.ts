import { isAtLeast } from "../../contracts/method-contracts.js";
import { partsOf } from "../../infer/formulas/rewrite.js";
import type { Task } from "../../infer/infer.js";
import type { WrittenLocations } from "../../infer/suggestions/frames.js";
import { suggestedPreconditions } from "../../infer/suggestions/preconditions.js";
import type { Lowered } from "../../lower/units/start.js";
import { Printer } from "../../show/printer.js";
import type { Expression } from "../../types/model/expressions.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { storeRefExpressions } from "../../types/model/walk.js";
import { pointsIn, unreachableAmong } from "../unreachable-points.js";

/** A contract may name only what its readers can see. */
function visibilityNote(
  { visibility }: MethodSymbol,
  expressions: readonly Expression[],
  fields: readonly { name: string; specVisibility: MethodSymbol["visibility"] }[] = [],
): string {
  const named = [
    ...fields,
    ...expressions.flatMap(partsOf).flatMap((each) => (each.kind === "field" ? each.field : [])),
  ];
  const hidden = new Set(
    named.filter(({ specVisibility }) => !isAtLeast(specVisibility, visibility)).map(({ name }) => name),
  );
  return hidden.size > 0 ? ` // needs spec_public on ${[...hidden].join(", ")}` : "";
}

export async function suggestionsFor(task: Task, frames: WrittenLocations, isVerified: boolean): Promise<string[]> {
  const { contracts, unit, prover, limits } = task;
  const { method } = unit;
  if (
    !method ||
    unit.kind !== "method" ||
    method.isImplicit ||
    method.owner !== unit.owner ||
    method.modifiers.has("model")
  )
    return [];
  const printer = new Printer({
    program: contracts.program,
    owner: method.owner,
    variables: new Set(method.parameters.map(({ name }) => name)),
  });
  const isFeasible = async (lowered: Lowered): Promise<boolean> => {
    const starts = pointsIn(lowered).filter(({ place }) => place === "precondition");
    return (await unreachableAmong(starts, lowered, prover, { ...limits, isQuick: true })).length === 0;
  };
  const conditions = isVerified ? [] : await suggestedPreconditions(task, method, isFeasible);
  const requires = conditions.map((each) => `requires ${printer.text(each)};${visibilityNote(method, [each])}`);

  const { cases, isPure } = contracts.methods.of(method);
  const locations =
    isPure || method.kind === "constructor" || cases.some((each) => each.frames.length > 0)
      ? undefined
      : frames.of(method);
  if (!locations) return requires;
  if (locations.length === 0)
    return [...requires, method.resultType.kind === "void" ? "assignable \\nothing;" : "pure"];
  const note = visibilityNote(
    method,
    locations.flatMap(storeRefExpressions),
    locations.flatMap((each) => (each.kind === "field" ? each.field : [])),
  );
  return [
    ...requires,
    `assignable ${[...new Set(locations.map((each) => printer.location(each)))].join(", ")};${note}`,
  ];
}
