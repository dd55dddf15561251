import { type FlowNode, latches } from "../ivl/flow-graph.js";
import type { Command, Term } from "../ivl/language.js";
import { intValue, not } from "../ivl/terms.js";
import { memoised, readBy, sizeMeasure, subterms } from "../ivl/traverse.js";
import { conjuncts, LARGEST_TERM, operandsOf } from "./formulas.js";

/** A `number` is an infinity. */
type Limit = bigint | number;
export type Interval = readonly [low: Limit, high: Limit];
/** By name. An int that is absent can have any value. */
type Ranges = ReadonlyMap<string, Interval>;

const ANY: Interval = [-Infinity, Infinity];
/** A limit that still moves after so many passes skips the program's constants, and goes to infinity. */
const PATIENT_PASSES = 20;
const MOST_PASSES = 30;

function least(...limits: Limit[]): Limit {
  let result: Limit = Infinity;
  for (const limit of limits) if (limit < result) result = limit;
  return result;
}

export const greatest = (...limits: Limit[]): Limit => -least(...limits.map((limit) => -limit));
const hull = (a: Interval, b: Interval): Interval => [least(a[0], b[0]), greatest(a[1], b[1])];
const negated = ([low, high]: Interval): Interval => [-high, -low];

function plus(a: Limit, b: Limit): Limit {
  if (typeof a === "number") return a;
  return typeof b === "number" ? b : a + b;
}

function times(a: Limit, b: Limit): Limit {
  if (typeof a === "bigint" && typeof b === "bigint") return a * b;
  if (a === 0n || b === 0n) return 0n;
  return a > 0 === b > 0 ? Infinity : -Infinity;
}

/** A limit that repeated squaring has made huge is of no use. */
function modest([low, high]: Interval): Interval {
  const isHuge = (limit: Limit): boolean => limit > 1e40 || limit < -1e40;
  return [isHuge(low) ? -Infinity : low, isHuge(high) ? Infinity : high];
}

/** The ranges of the ints at the start of each block, by abstract interpretation. They are only guesses. */
export function intervals(graph: readonly FlowNode[], axioms: readonly Term[]): ReadonlyMap<FlowNode, Ranges> {
  const terms = subterms(graph.flatMap(({ block }) => block.commands.flatMap(readBy)));
  const constants = new Set([0n, ...terms.flatMap((term) => intValue(term) ?? [])]);
  const thresholds = [...constants].flatMap((value) => [value - 1n, value, value + 1n]);
  const sizeOf = sizeMeasure();
  const isSmall = (term: Term): boolean => sizeOf(term) <= LARGEST_TERM;
  const initial = axioms
    .filter(isSmall)
    .reduce<Ranges | undefined>((known, axiom) => known && assuming(known, axiom), new Map());
  const [before, after] = [new Map<FlowNode, Ranges>(), new Map<FlowNode, Ranges | undefined>()];
  for (let pass = 0, isMoving = true; isMoving && pass < MOST_PASSES; pass++) {
    isMoving = false;
    for (const node of graph) {
      let ranges = joined([
        node.order === 0 ? initial : undefined,
        ...node.predecessors.map((each) => after.get(each)),
      ]);
      if (!ranges) continue;
      const old = before.get(node);
      if (latches(node).length > 0) {
        if (old) ranges = widened(old, ranges, pass < PATIENT_PASSES ? thresholds : []);
        isMoving ||= !old || String([...old]) !== String([...ranges]);
      }
      before.set(node, ranges);
      for (const command of node.block.commands) ranges &&= executed(command, ranges, isSmall);
      after.set(node, ranges);
    }
  }
  return before;
}

function joined(all: readonly (Ranges | undefined)[]): Ranges | undefined {
  const [first, ...rest] = all.filter((ranges) => ranges !== undefined);
  if (!first || rest.length === 0) return first;
  return new Map([...first].map(([name, own]) => [name, rest.map((each) => each.get(name) ?? ANY).reduce(hull, own)]));
}

function widened(old: Ranges, now: Ranges, thresholds: readonly bigint[]): Ranges {
  return new Map(
    [...old].map(([name, [oldLow, oldHigh]]) => {
      const [low, high] = now.get(name) ?? ANY;
      const below = () => thresholds.filter((each) => each <= low).reduce<Limit>((a, b) => greatest(a, b), -Infinity);
      const above = () => thresholds.filter((each) => each >= high).reduce<Limit>((a, b) => least(a, b), Infinity);
      return [name, [low < oldLow ? below() : oldLow, high > oldHigh ? above() : oldHigh]];
    }),
  );
}

function executed(command: Command, ranges: Ranges, isSmall: (term: Term) => boolean): Ranges | undefined {
  if (command.kind === "trace" || command.kind === "check") return ranges;
  if (command.kind === "havoc")
    return new Map([...ranges].filter(([name]) => !command.targets.some((target) => target.name === name)));
  if (command.kind !== "assign") return isSmall(command.condition) ? assuming(ranges, command.condition) : ranges;
  const { target, value } = command;
  return target.sort.kind === "int" ? new Map(ranges).set(target.name, evaluator(ranges)(value)) : ranges;
}

function evaluator(ranges: Ranges): (term: Term) => Interval {
  return memoised<Interval>((term, recur) => {
    const value = intValue(term);
    if (value !== undefined) return [value, value];
    if (term.kind === "variable") return ranges.get(term.name) ?? ANY;
    if (term.kind !== "operation" || term.sort.kind !== "int") return ANY;
    const [a = ANY, b = ANY, c = ANY] = term.args.map(recur);
    switch (term.operator) {
      case "add":
        return [plus(a[0], b[0]), plus(a[1], b[1])];
      case "subtract":
        return [plus(a[0], -b[1]), plus(a[1], -b[0])];
      case "negate":
        return negated(a);
      case "multiply": {
        const products = a.flatMap((x) => b.map((y) => times(x, y)));
        return modest([least(...products), greatest(...products)]);
      }
      case "div":
        return b[0] > 0 ? hull(a, [0n, 0n]) : ANY;
      case "mod":
        return b[0] > 0 ? [0n, plus(b[1], -1n)] : ANY;
      case "ite":
        return hull(b, c);
      default:
        return ANY;
    }
  });
}

/** Gives nothing if the condition cannot hold. */
function assuming(ranges: Ranges, condition: Term): Ranges | undefined {
  return conjuncts(condition).reduce<Ranges | undefined>((known, part) => known && narrowed(known, part), ranges);
}

function narrowed(ranges: Ranges, test: Term): Ranges | undefined {
  if (test.kind === "literal") return undefined;
  const alternatives = conjuncts(not(test));
  if (alternatives.length > 1) return joined(alternatives.map((each) => assuming(ranges, not(each))));
  const [denied] = operandsOf(test, "not");
  const [left, right] = denied ? operandsOf(denied, "equal") : operandsOf(test, "less", "lessOrEqual", "equal");
  if (left?.sort.kind !== "int" || !right) return ranges;
  if (denied) return joined([ordered(ranges, left, right, 1n), ordered(ranges, right, left, 1n)]);
  const upward = ordered(ranges, left, right, operandsOf(test, "less").length > 0 ? 1n : 0n);
  return upward && operandsOf(test, "equal").length > 0 ? ordered(upward, right, left, 0n) : upward;
}

/** Given that `left + gap <= right`. */
function ordered(ranges: Ranges, left: Term, right: Term, gap: bigint): Ranges | undefined {
  const [a = ANY, b = ANY] = [left, right].map(evaluator(ranges));
  if (plus(a[0], gap) > b[1]) return undefined;
  const result = new Map(ranges);
  if (left.kind === "variable") result.set(left.name, [a[0], least(a[1], plus(b[1], -gap))]);
  if (right.kind === "variable") result.set(right.name, [greatest(b[0], plus(a[0], gap)), b[1]]);
  return result;
}
