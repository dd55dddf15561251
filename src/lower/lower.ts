import type { Contracts } from "../contracts/contracts.js";
import type { LowerOptions } from "./core/lowering.js";
import { Unsupported } from "./core/unsupported.js";
import { lowerEvent, lowerHandler } from "./units/events.js";
import { lowerInitializer } from "./units/initializers.js";
import { lowerMethod } from "./units/methods.js";
import type { Lowered } from "./units/start.js";
import { hasOnlyClaims, type Unit } from "./units/units.js";

/** One unit as an intermediate program, or the construct that prevents it. */
export function lower(contracts: Contracts, unit: Unit, options: LowerOptions): Lowered | Unsupported {
  // In a class other than its own, a method with no body stands for one that the library supplies.
  const isClaim = unit.kind === "method" && unit.method.owner === unit.owner && hasOnlyClaims(contracts, unit.method);
  if (unit.method && !isClaim && !contracts.program.bodyOf(unit.method)) {
    return new Unsupported(
      `meeting a contract with the ${unit.method.name} that ${unit.owner.name} does not define itself`,
      unit.owner.span,
    );
  }
  try {
    switch (unit.kind) {
      case "method":
        return lowerMethod(contracts, options, unit.method, unit.owner);
      case "handler":
        return lowerHandler(contracts, options, unit);
      case "event":
        return lowerEvent(contracts, options, unit.owner);
      case "initializer":
        return lowerInitializer(contracts, options, unit.owner);
    }
  } catch (problem) {
    if (problem instanceof Unsupported) return problem;
    throw problem;
  }
}
