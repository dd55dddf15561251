import type { Sort } from "../ivl/language.js";
import { floatFromFields } from "./float-bits.js";
import type { ModelValue } from "./outcome.js";

export type Expression = string | readonly Expression[];

/** The solver's responses, in order. */
export function readResponses(output: string): readonly Expression[] {
  const responses: Expression[] = [];
  const open: Expression[][] = [];
  for (const [token] of output.matchAll(/[()]|"(?:[^"]|"")*"|\|[^|]*\||[^\s()]+/g)) {
    if (token === ")") {
      open.pop();
      continue;
    }
    const list: Expression[] | undefined = token === "(" ? [] : undefined;
    (open.at(-1) ?? responses).push(list ?? token);
    if (list) open.push(list);
  }
  return responses;
}

/** The answer to `(get-info keyword)`. */
export function info(responses: readonly Expression[], keyword: string): string {
  return String(responses.find((response) => response[0] === keyword)?.[1] ?? "");
}

/** The message of an `(error …)` response, in its quotes. */
export function errorIn(response: Expression): string | undefined {
  return response[0] === "error" ? String(response[1]) : undefined;
}

const SPECIAL_FLOATS = new Map<Expression | undefined, number>([
  ["NaN", Number.NaN],
  ["+oo", Number.POSITIVE_INFINITY],
  ["-oo", Number.NEGATIVE_INFINITY],
  ["+zero", 0],
  ["-zero", -0],
]);

/** Gives nothing for a map, or for an expression that the model left unevaluated. */
export function readValue(value: Expression | undefined, sort: Sort): ModelValue | undefined {
  if (value === undefined) return undefined;
  switch (sort.kind) {
    case "bool":
      return value === "true" ? true : value === "false" ? false : undefined;
    case "int":
    case "bits":
      return readInteger(value);
    case "real":
      return readReal(value);
    case "float": {
      if (value[0] === "_") return SPECIAL_FLOATS.get(value[1]);
      const [sign, exponent, fraction] = [value[1], value[2], value[3]].map(readInteger);
      if (value[0] !== "fp" || sign === undefined || exponent === undefined || fraction === undefined) return undefined;
      return floatFromFields(sign, exponent, fraction, sort.width);
    }
    case "named":
      // cvc5 gives the sort too: `(as @S_0 S)`.
      if (value[0] === "as") return readValue(value[1], sort);
      return typeof value === "string" ? { element: value } : undefined;
    case "map":
      return undefined;
  }
}

function readInteger(value: Expression | undefined): bigint | undefined {
  if (typeof value === "string")
    return /^(\d+|#b[01]+|#x[\da-f]+)$/i.test(value) ? BigInt(value.replace("#", "0")) : undefined;
  const magnitude = value?.length === 2 && value[0] === "-" ? readInteger(value[1]) : undefined;
  return magnitude === undefined ? undefined : -magnitude;
}

function readReal(value: Expression): number | undefined {
  if (typeof value === "string") return /^[\d.]+$/.test(value) ? Number(value) : undefined;
  const [left, right] = value.slice(1).map(readReal);
  if (left === undefined) return undefined;
  if (value[0] === "-" && value.length === 2) return -left;
  return value[0] === "/" && right !== undefined ? left / right : undefined;
}
