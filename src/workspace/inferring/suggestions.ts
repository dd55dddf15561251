import { isAtLeast } from "../../contracts/method-contracts.js";
import { partsOf } from "../../infer/formulas/rewrite.js";
import type { Task } from "../../infer/infer.js";
import type { WrittenLocations } from "../../infer/suggestions/frames.js";
import { suggestedPreconditions } from "../../infer/suggestions/preconditions.js";
import type { Lowered } from "../../lower/units/start.js";
import type { InferredMethod } from "../../report/infer-results.js";
import { Printer } from "../../show/printer.js";
import type { Expression } from "../../types/model/expressions.js";
import type { FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { storeRefExpressions } from "../../types/model/walk.js";
import { pointsIn, unreachableAmong } from "../unreachable-points.js";

/** A contract may name only what its readers can see. */
function hiddenAmong(
  { visibility }: MethodSymbol,
  expressions: readonly Expression[],
  fields: readonly FieldSymbol[] = [],
): FieldSymbol[] {
  const named = [
    ...fields,
    ...expressions.flatMap(partsOf).flatMap((each) => (each.kind === "field" ? each.field : [])),
  ];
  return [...new Set(named)].filter(({ specVisibility }) => !isAtLeast(specVisibility, visibility));
}

function visibilityNote(hidden: readonly FieldSymbol[]): string {
  return hidden.length > 0 ? ` // needs spec_public on ${[...new Set(hidden.map(({ name }) => name))].join(", ")}` : "";
}

export function qualifiedNameOf({ owner, name }: FieldSymbol): string {
  return `${owner.qualifiedName}.${name}`;
}

export async function suggestionsFor(
  task: Task,
  frames: WrittenLocations,
  isVerified: boolean,
): Promise<Pick<InferredMethod, "suggestions" | "preconditions">> {
  const { contracts, unit, prover, limits } = task;
  const { method } = unit;
  if (
    !method ||
    unit.kind !== "method" ||
    method.isImplicit ||
    method.owner !== unit.owner ||
    method.modifiers.has("model")
  )
    return { suggestions: [] };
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
  const found = conditions.map((each) => ({ condition: printer.text(each), hidden: hiddenAmong(method, [each]) }));
  const requires = found.map(({ condition, hidden }) => `requires ${condition};${visibilityNote(hidden)}`);
  const preconditions = found.map(({ condition, hidden }) => ({
    condition,
    hiddenFields: hidden.map(qualifiedNameOf),
  }));
  return {
    suggestions: [...requires, ...frameSuggestions(contracts, method, frames, printer)],
    ...(preconditions.length > 0 && { preconditions }),
  };
}

function frameSuggestions(
  contracts: Task["contracts"],
  method: MethodSymbol,
  frames: WrittenLocations,
  printer: Printer,
): string[] {
  const { cases, isPure } = contracts.methods.of(method);
  const locations =
    isPure || method.kind === "constructor" || cases.some((each) => each.frames.length > 0)
      ? undefined
      : frames.of(method);
  if (!locations) return [];
  if (locations.length === 0) return [method.resultType.kind === "void" ? "assignable \\nothing;" : "pure"];
  const hidden = hiddenAmong(
    method,
    locations.flatMap(storeRefExpressions),
    locations.flatMap((each) => (each.kind === "field" ? each.field : [])),
  );
  return [
    `assignable ${[...new Set(locations.map((each) => printer.location(each)))].join(", ")};${visibilityNote(hidden)}`,
  ];
}
