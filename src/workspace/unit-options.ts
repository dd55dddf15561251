import type { Unit } from "../lower/units/units.js";
import type { Problem } from "../report/results.js";
import { warning } from "../source/diagnostic.js";
import { modifierFor } from "../types/declarations/written-options.js";
import type { WrittenOption } from "../types/model/symbols.js";
import { isFeasibility } from "./feasibility-points.js";
import { problemOf } from "./locations.js";
import type { VerifyOptions } from "./options.js";

const LONGEST_TIMEOUT_SECONDS = 1_000_000;

/** From the outermost class to the method. */
export function writtenOptionsOf({ method, owner }: Unit): readonly WrittenOption[] {
  return method?.options ?? owner.options ?? [];
}

/** The run's options, as the `@Options` on and around the unit change them. */
export function optionsFor(unit: Unit, ofRun: VerifyOptions): VerifyOptions {
  return Object.assign({}, ofRun, ...writtenOptionsOf(unit).map(changeBy));
}

/** Each `@Options` entry that has no effect, once. */
export function ignoredOptions(units: readonly Unit[]): Problem[] {
  const written = new Set(units.flatMap(writtenOptionsOf));
  return [...written]
    .filter((option) => !changeBy(option) && !modifierFor(option))
    .map(({ name, value, span }) =>
      problemOf(
        warning(span, `@Options cannot set ${value === undefined ? name : `${name}=${value}`}, so it is ignored`),
      ),
    );
}

function changeBy({ name, value = "" }: WrittenOption): VerifyOptions | undefined {
  const list = value.split(",");
  switch (name) {
    case "timeout":
      return Number(value) > 0 ? { timeoutSeconds: Math.min(Number(value), LONGEST_TIMEOUT_SECONDS) } : undefined;
    case "solver-seed":
      return /^\d{1,9}$/.test(value) ? { solverSeed: Number(value) } : undefined;
    case "check-feasibility":
      return list.every(isFeasibility) ? { feasibility: list } : undefined;
    case "split":
      return { split: value === "" ? undefined : list };
    case "no-split":
      return { split: false };
    case "arithmetic-failure":
      return value === "soft" || value === "hard" || value === "quiet" ? { arithmeticFailure: value } : undefined;
    default:
      return undefined;
  }
}
