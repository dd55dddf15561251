import * as v from "valibot";
import type { Operator } from "../ivl/language.js";
import { isOperator } from "../ivl/operator-sorts.js";

// A program as JSON. Sorts and terms are rows of two tables and refer to earlier rows by number, so that what is shared
// stays shared: the prover's queries depend on it. Names are the only free text, and they never reach a solver.

const MOST_ROWS = 5_000_000;
const MOST_BITS = 4096;
const MOST_DIGITS = 100_000;

export const NATURAL = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const ID = v.pipe(v.number(), v.safeInteger());
const ROW = NATURAL;
const ROWS = v.array(ROW);
const NAME = v.string();

const SORT = v.variant("kind", [
  v.strictObject({ kind: v.picklist(["bool", "int", "real"]) }),
  v.strictObject({ kind: v.literal("float"), width: v.picklist([32, 64]) }),
  v.strictObject({ kind: v.literal("bits"), width: v.pipe(NATURAL, v.minValue(1), v.maxValue(MOST_BITS)) }),
  v.strictObject({ kind: v.literal("named"), name: NAME }),
  v.strictObject({ kind: v.literal("map"), key: ROW, value: ROW }),
]);

const OPERATOR = v.custom<Operator>((name) => typeof name === "string" && isOperator(name), "not an operator");
const INTEGER_TEXT = v.pipe(v.string(), v.maxLength(MOST_DIGITS), v.regex(/^-?\d+$/));
const FLOAT_TEXT = v.pipe(v.string(), v.maxLength(40), v.regex(/^(NaN|-?Infinity|-?\d+(\.\d+)?(e[+-]\d+)?)$/));

const TERM = v.variant("kind", [
  v.strictObject({ kind: v.literal("variable"), sort: ROW, name: NAME }),
  v.strictObject({ kind: v.literal("boolean"), value: v.boolean() }),
  v.strictObject({ kind: v.literal("integer"), sort: ROW, value: INTEGER_TEXT }),
  v.strictObject({ kind: v.literal("float"), sort: ROW, value: FLOAT_TEXT }),
  v.strictObject({ kind: v.literal("operation"), sort: ROW, operator: OPERATOR, args: ROWS }),
  v.strictObject({ kind: v.literal("apply"), sort: ROW, name: NAME, args: ROWS }),
  v.strictObject({
    kind: v.picklist(["forall", "exists"]),
    sort: ROW,
    variables: ROWS,
    triggers: v.array(ROWS),
    weight: v.optional(NATURAL),
    body: ROW,
  }),
]);

const COMMAND = v.variant("kind", [
  v.strictObject({ kind: v.literal("assign"), target: ROW, value: ROW }),
  v.strictObject({ kind: v.literal("havoc"), targets: ROWS }),
  v.strictObject({ kind: v.literal("assume"), condition: ROW }),
  v.strictObject({ kind: v.picklist(["assert", "check"]), id: ID, condition: ROW }),
  v.strictObject({ kind: v.literal("invariant"), id: ID, entryId: ID, condition: ROW }),
  v.strictObject({ kind: v.literal("trace"), id: ID, values: ROWS }),
]);

export const PROGRAM_TABLE = v.strictObject({
  sorts: v.pipe(v.array(SORT), v.maxLength(MOST_ROWS)),
  terms: v.pipe(v.array(TERM), v.maxLength(MOST_ROWS)),
  constants: ROWS,
  functions: v.array(
    v.strictObject({
      name: NAME,
      parameters: ROWS,
      result: ROW,
      body: v.optional(ROW),
      neverTriggers: v.optional(v.boolean()),
    }),
  ),
  axioms: v.array(v.strictObject({ about: v.array(NAME), condition: ROW })),
  name: NAME,
  variables: ROWS,
  blocks: v.array(v.strictObject({ label: NAME, commands: v.array(COMMAND), successors: v.array(NAME) })),
});

export type ProgramTable = v.InferOutput<typeof PROGRAM_TABLE>;
export type SortRow = v.InferOutput<typeof SORT>;
export type TermRow = v.InferOutput<typeof TERM>;
export type CommandRow = v.InferOutput<typeof COMMAND>;
