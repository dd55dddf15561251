import type { Term } from "../../ivl/language.js";
import type { Quantified } from "../../types/model/expressions.js";
import { Unsupported } from "../core/unsupported.js";
import type { SpecScope } from "./spec-scope.js";

export function aggregate(_scope: SpecScope, node: Quantified): Term {
  throw new Unsupported(`\\${node.quantifier}`, node.span);
}
