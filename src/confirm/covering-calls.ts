import type { Contracts } from "../contracts/contracts.js";
import type { Command } from "../ivl/language.js";
import { not } from "../ivl/terms.js";
import { type Marker, markersOf, type Place, type Point } from "../lower/core/marks.js";
import { Unsupported } from "../lower/core/unsupported.js";
import type { Unit } from "../lower/units/units.js";
import type { Prover } from "../prove/outcome.js";
import type { Call } from "../trials/inputs.js";
import { isNameable, methodNameOf } from "../trials/names.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { VerifyOptions } from "../workspace/options.js";
import { optionsFor } from "../workspace/unit-options.js";
import { verifierFor } from "../workspace/verification.js";
import { type Questions, samplesOf } from "./samples.js";

/** The places that get inputs of their own. Where there are too many, the later ones go without. */
const PLACES: readonly (readonly Place[])[] = [
  ["precondition", "case"],
  ["ifTrue", "ifFalse", "switch", "catch", "loopCondition", "loopExit"],
];
const MOST_POINTS = 64;
const ITERATIONS = 3;

/**
 * Calls from the solver that meet the method's precondition: one for each specification case, and one for each branch
 * that it can reach within a few iterations of each loop. The budget repeats. There are none for a method that cannot be
 * lowered. The solver may be wrong about a quantifier or a callee, so a trial must still check the precondition.
 */
export async function coveringCalls(
  contracts: Contracts,
  prover: Prover,
  method: MethodSymbol,
  options: VerifyOptions = {},
): Promise<Call[]> {
  if (!isNameable(method.owner)) return [];
  const unit: Unit = { kind: "method", owner: method.owner, method };
  const verifier = verifierFor(contracts, prover, optionsFor(unit, options));
  const overflow = verifier.options.overflow === "quiet" ? "quiet" : "hard";
  for (const changes of [{ unroll: ITERATIONS, unrollsAll: true }, { unroll: undefined }, { skipsBodies: true }]) {
    try {
      const samples = await samplesOf(verifier, unit, { ...changes, overflow }, reachingEachPoint);
      const calls = [...samples.values()]
        .filter(({ obstacle }) => !obstacle)
        .map(({ state }): Call => ({ method: methodNameOf(method), ...state }));
      return [...new Map(calls.map((call) => [JSON.stringify(call), call])).values()];
    } catch (problem) {
      if (!(problem instanceof Unsupported)) throw problem;
    }
  }
  return [];
}

const reachingEachPoint: Questions = ({ marked }) => {
  const points = markersOf(marked).flatMap(({ mark }) => (mark.kind === "point" ? mark : []));
  // Cases may share a clause, and the copies of a branch count as one.
  const keyOf = (point: Point): string =>
    point.place === "case" ? `case ${points.indexOf(point)}` : `${point.place} ${point.span.start} ${point.span.end}`;
  const wanted = PLACES.flatMap((places) => points.filter(({ place }) => places.includes(place)));
  const keys = [...new Set(wanted.map(keyOf))].slice(0, MOST_POINTS);
  return {
    goals: keys.map((_, id) => ({ id, confirmed: false })),
    rewrite(command: Command | Marker): Command[] {
      if (command.kind === "assert") return [{ kind: "assume", condition: command.condition }];
      if (command.kind === "check") return [];
      if (command.kind !== "mark") return [command];
      const id = command.mark.kind === "point" ? keys.indexOf(keyOf(command.mark)) : -1;
      return id < 0 ? [] : [{ kind: "check", id, condition: not(command.condition) }];
    },
  };
};
