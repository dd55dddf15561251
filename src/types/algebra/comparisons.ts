import type { Binary } from "../model/expressions.js";

/** For integers. With NaN, an ordering and its negation here are both false. */
export const NEGATED: Readonly<Record<string, Binary["operator"]>> = {
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "==": "!=",
  "!=": "==",
};
