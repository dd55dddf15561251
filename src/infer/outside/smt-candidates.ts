import type { Expression as Term } from "../../prove/solver-output.js";
import type { Expression } from "../../types/model/expressions.js";
import { BOOLEAN } from "../../types/model/java-type.js";
import {
  and,
  arithmetic,
  boundVariable,
  compare,
  FALSE,
  implies,
  isBoolean,
  isInteger,
  local,
  not,
  number,
  or,
  span,
  TRUE,
} from "../formulas/build.js";
import { atMost, Linear, simplified, slackOf } from "../formulas/linear.js";

export class UnreadableTerm extends Error {}

export type Names = ReadonlyMap<string, Expression | undefined>;

export const SMT_HEADS = /^(and|or|not|=>|=|distinct|<=?|>=?|ite|let|forall|exists|select)$/;
const COMPARISONS = { "=": "==", distinct: "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">=" } as const;
const ARITHMETIC = { "+": "+", "-": "-", "*": "*", div: "/", mod: "%" } as const;

export function unquoted(name: Term | undefined): string {
  return String(name).replace(/^\|(.*?) ?\|$/s, "$1");
}

function listOf(term: Term | undefined): readonly Term[] {
  if (typeof term !== "object") throw new UnreadableTerm(`a list is needed in place of ${term}`);
  return term;
}

/** An SMT-LIB term as JML. `div` and `mod` become Java's, which agree where nothing is negative. */
export function expressionOf(term: Term | undefined, names: Names): Expression {
  if (typeof term !== "object") {
    const name = unquoted(term);
    const value = /^\d+$/.test(name)
      ? number(BigInt(name))
      : name === "true"
        ? TRUE
        : name === "false"
          ? FALSE
          : names.get(name);
    if (!value) throw new UnreadableTerm(`${name} is nothing that an invariant of this loop can name`);
    return value;
  }
  const [head = "", first, second] = term;
  if (head === "!") return expressionOf(first, names);
  if (head === "let")
    return expressionOf(
      second,
      new Map([
        ...names,
        ...listOf(first)
          .map(listOf)
          .map(([name, value]) => [unquoted(name), expressionOf(value, names)] as const),
      ]),
    );
  if (head === "forall" || head === "exists") {
    const declared = listOf(first).map(listOf);
    if (declared.some(([, sort]) => sort !== "Int")) throw new UnreadableTerm("only an Int can be quantified");
    const variables = declared.map((_, i) => boundVariable(`k${names.size + i}`));
    const inside = new Map([
      ...names,
      ...variables.map((each, i) => [unquoted(declared[i]?.[0]), local(each)] as const),
    ]);
    return {
      kind: "quantified",
      quantifier: head,
      variables,
      body: wanted(expressionOf(second, inside), isBoolean),
      type: BOOLEAN,
      span,
    };
  }
  return operation(
    String(head),
    term.slice(1).map((each) => expressionOf(each, names)),
  );
}

function wanted(node: Expression | undefined, test: (node: Expression) => boolean): Expression {
  if (!node || !test(node)) throw new UnreadableTerm("an operand is missing, or of the wrong sort");
  return node;
}

function operation(head: string, args: readonly Expression[]): Expression {
  const [first, second, third] = args;
  const all = (test: (node: Expression) => boolean): Expression[] => [
    wanted(first, test),
    ...args.slice(1).map((each) => wanted(each, test)),
  ];
  const isAlike = first && isBoolean(first) ? isBoolean : isInteger;
  if (head === "and" || head === "or") return (head === "and" ? and : or)(all(isBoolean));
  if (head === "not") return not(wanted(first, isBoolean));
  if (head === "=>") return all(isBoolean).reduceRight((conclusion, premise) => implies(premise, conclusion));
  if (head === "-" && args.length === 1) return Linear.of(wanted(first, isInteger)).times(-1n).expression;
  if (Object.hasOwn(ARITHMETIC, head))
    return all(isInteger).reduce((left, right) => arithmetic(left, ARITHMETIC[head as keyof typeof ARITHMETIC], right));
  if (Object.hasOwn(COMPARISONS, head)) {
    const operator = COMPARISONS[head as keyof typeof COMPARISONS];
    const parts = all(operator.endsWith("=") && !/[<>]/.test(operator) ? isAlike : isInteger);
    return and(parts.slice(1).map((right, i) => readable(compare(parts[i] ?? right, operator, right))));
  }
  if (head === "ite") {
    const ifTrue = wanted(second, (each) => isBoolean(each) || isInteger(each));
    return {
      kind: "conditional",
      test: wanted(first, isBoolean),
      ifTrue,
      ifFalse: wanted(third, isBoolean(ifTrue) ? isBoolean : isInteger),
      type: ifTrue.type,
      span,
    };
  }
  if (head !== "select" || first?.type.kind !== "array") throw new UnreadableTerm(`${head} has no counterpart in JML`);
  const read = (array: Expression): Expression => ({
    kind: "element",
    array,
    index: wanted(second, isInteger),
    type: first.type.kind === "array" ? first.type.element : first.type,
    span,
  });
  return first.kind === "old" ? { ...first, operand: read(first.operand), type: first.type.element } : read(first);
}

/** A solver writes `(<= (+ i (* (- 1) n)) 0)` for `i <= n`. */
function readable(comparison: Expression): Expression {
  const slack = slackOf(comparison);
  if (!slack) return simplified(comparison);
  const [upper, lower] = slack.sides();
  return atMost(lower, upper.plus(slack.constant));
}
