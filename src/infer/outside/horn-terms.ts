import { isIntegral } from "../../types/algebra/primitives.js";
import { constantOf } from "../../types/constants.js";
import type { Binary, Expression, Quantified } from "../../types/model/expressions.js";
import { bare } from "../formulas/linear.js";
import { nameOf, sortOf } from "./state.js";

/** Java's names are quoted if they are more than letters, or mean something to a solver. */
export function symbol(name: string): string {
  const isTaken = /^(and|or|not|xor|ite|let|div|mod|abs|as|par|match|select|store|distinct|forall|exists|_)$/.test(
    name,
  );
  return /^[a-z_$][\w$.@]*$/i.test(name) && !isTaken ? name : `|${isTaken ? `${name} ` : name.replace(/[|\\]/g, "_")}|`;
}

export function numeral(value: bigint): string {
  return value < 0n ? `(- ${-value})` : String(value);
}

export function conjunction(parts: readonly string[]): string {
  return parts.length > 1 ? `(and ${parts.join(" ")})` : (parts[0] ?? "true");
}

/** How the names of an expression are read. */
export interface Reading {
  /** Absent for what has no term. */
  value(name: string): string | undefined;
  /** Takes a condition without which evaluation throws or overflows. */
  demand?(condition: string): void;
  readonly old?: Reading;
  readonly replace?: (node: Expression, reading: Reading) => string | undefined;
}

const OPERATORS: Readonly<Record<string, string>> = {
  "+": "+",
  "-": "-",
  "*": "*",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
  "==": "=",
  "!=": "distinct",
};
const LOGIC: Readonly<Record<string, string>> = {
  "&&": "and",
  "||": "or",
  "==>": "=>",
  "&": "and",
  "|": "or",
  "^": "xor",
};

export function rangeFact(term: string, { type }: Pick<Expression, "type">): string | undefined {
  const bits =
    type.kind === "primitive" ? { byte: 8n, short: 16n, int: 32n, long: 64n }[type.name as string] : undefined;
  if (bits === undefined) return undefined;
  return `(<= ${numeral(-(1n << (bits - 1n)))} ${term} ${(1n << (bits - 1n)) - 1n})`;
}

function applied(head: string, ...args: readonly (string | undefined)[]): string | undefined {
  return args.every((each) => each !== undefined) ? `(${head} ${args.join(" ")})` : undefined;
}

/** Absent if some part of it is beyond integers, booleans and their arrays. */
export function termOf(written: Expression, reading: Reading): string | undefined {
  const node = bare(written);
  const own = reading.replace?.(node, reading);
  if (own) return own;
  const constant = node.kind === "binary" ? undefined : constantOf(node);
  if (typeof constant === "bigint" || typeof constant === "boolean")
    return typeof constant === "bigint" ? numeral(constant) : String(constant);
  const of = (part: Expression, guard?: string): string | undefined =>
    termOf(
      part,
      guard && reading.demand
        ? { ...reading, demand: (condition) => reading.demand?.(`(=> ${guard} ${condition})`) }
        : reading,
    );
  switch (node.kind) {
    case "local":
    case "field":
      return reading.value(nameOf(node) ?? "");
    case "length":
      return lengthTerm(node.array, reading);
    case "element": {
      const index = of(node.index);
      const isWithin = applied("and", applied("<=", "0", index), applied("<", index, lengthTerm(node.array, reading)));
      if (isWithin) reading.demand?.(isWithin);
      return applied("select", of(node.array), index);
    }
    case "unary":
      return node.operator === "~" ? undefined : applied(node.operator === "!" ? "not" : "-", of(node.operand));
    case "logical": {
      const left = of(node.left);
      return (
        left &&
        applied(LOGIC[node.operator] ?? "", left, of(node.right, node.operator === "||" ? `(not ${left})` : left))
      );
    }
    case "conditional": {
      const test = of(node.test);
      return test && applied("ite", test, of(node.ifTrue, test), of(node.ifFalse, `(not ${test})`));
    }
    case "binary":
      return binary(node, of(node.left), of(node.right), reading);
    case "old":
      return reading.old && !node.label ? termOf(node.operand, reading.old) : undefined;
    case "quantified":
      return quantified(node, reading);
    default:
      return undefined;
  }
}

export function lengthTerm(array: Expression, reading: Reading): string | undefined {
  if (array.kind === "old") return reading.old && lengthTerm(array.operand, reading.old);
  return reading.value(`${array.kind === "result" ? "\\result" : nameOf(array)}.length`);
}

function binary(
  node: Binary,
  left: string | undefined,
  right: string | undefined,
  { demand }: Reading,
): string | undefined {
  const { operator } = node;
  if (!left || !right || !sortOf(node.left.type) || node.left.type.kind === "array") return undefined;
  if (!isIntegral(node.left.type)) return applied(OPERATORS[operator] ?? LOGIC[operator] ?? "", left, right);
  if (operator === "/" || operator === "%") {
    demand?.(`(distinct ${right} 0)`);
    // Java rounds towards zero.
    const name = operator === "/" ? "div" : "mod";
    return `(ite (>= ${left} 0) (${name} ${left} ${right}) (- (${name} (- ${left}) ${right})))`;
  }
  const term = OPERATORS[operator] && applied(OPERATORS[operator], left, right);
  const fits = term && isIntegral(node.type) && rangeFact(term, node);
  if (fits) demand?.(fits);
  return term;
}

function quantified({ quantifier, variables, range, body }: Quantified, outer: Reading): string | undefined {
  if ((quantifier !== "forall" && quantifier !== "exists") || !variables.every(({ type }) => isIntegral(type)))
    return undefined;
  const bound = (name: string): string | undefined =>
    variables.some((each) => each.name === name) ? symbol(`?${name}`) : undefined;
  const within = (reading: Reading): Reading => ({
    ...reading,
    demand: undefined,
    value: (name) => bound(name) ?? reading.value(name),
    old: reading.old && within(reading.old),
  });
  const parts = [...(range ? [range] : []), body].map((each) => termOf(each, within(outer)));
  const inner = range ? applied(quantifier === "forall" ? "=>" : "and", ...parts) : parts[0];
  return applied(quantifier, `(${variables.map(({ name }) => `(${bound(name)} Int)`).join(" ")})`, inner);
}
