import { FEASIBILITY_POINTS, type Feasibility, isFeasibility } from "../workspace/feasibility-points.js";
import type { ValueType } from "./options.js";

export const FEASIBILITY: ValueType<Feasibility[]> = {
  argument: "points",
  expected: `none, basic, all, or some of ${FEASIBILITY_POINTS.join(", ")}`,
  parse(text) {
    const names = text.split(",").map((name) => name.trim());
    return names.every(isFeasibility) ? names : undefined;
  },
};
