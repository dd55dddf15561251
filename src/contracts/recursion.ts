import { closure } from "../common/closure.js";
import type { Expression, ExpressionOf } from "../types/model/expressions.js";
import { type JavaType, primitive } from "../types/model/java-type.js";
import type { LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { caseExpressions } from "./cases.js";
import { cyclesOf } from "./cycles.js";
import type { Datagroups } from "./datagroups.js";
import type { Hierarchy } from "./hierarchy.js";
import { memo } from "./memo.js";
import { type MethodContracts, spanOf } from "./method-contracts.js";
import { annotationsOf } from "./specifications-in.js";
import { calleeOf, calleesOf, nodesOf, withoutConversions } from "./trees.js";

/** A tuple that must fall lexicographically at each recursive use. It names the parameters of `origin`. */
export interface Measure {
  readonly origin: MethodSymbol;
  readonly parts: readonly Expression[];
  readonly isWritten: boolean;
}

/**
 * Cycles among methods. A contract on a cycle of specifications could be used to prove itself,
 * so it counts only under a measure.
 */
export class Recursion {
  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly contracts: MethodContracts,
    private readonly datagroups: Datagroups,
  ) {}

  /** The methods whose specifications lead to this one and back. Empty if it is on no cycle. */
  readonly specCycleOf = cyclesOf((method: MethodSymbol): MethodSymbol[] => this.usedBySpec(method));

  /** The same through bodies as well. */
  readonly callCycleOf = cyclesOf((method: MethodSymbol): MethodSymbol[] => this.usedAnywhere(method));

  /** A written measure, or else the likeliest among the parameters. The caller must still prove that it falls. */
  readonly measureOf = memo((method: MethodSymbol): Measure | undefined => {
    const written = this.contracts.of(method).cases.find((each) => each.measures.length > 0);
    if (written)
      return { origin: written.origin, parts: written.measures.map((each) => each.expression), isWritten: true };
    const cycle = this.specCycleOf(method);
    const calls = nodesOf(this.specTrees(method)).filter(
      (node): node is ExpressionOf<"call"> => node.kind === "call" && cycle.has(node.method),
    );
    const parts = guessMeasure(method, calls);
    return parts.length > 0 ? { origin: method, parts, isWritten: false } : undefined;
  });

  /** Whether some step of the method's cycle of calls is a use in a specification. */
  isSpecifiedRecursively(method: MethodSymbol): boolean {
    return this.passesThroughSpecification(this.callCycleOf(method));
  }

  private readonly passesThroughSpecification = memo((cycle: ReadonlySet<MethodSymbol>): boolean => {
    const annotations = (each: MethodSymbol): TreeNode[] => nodesOf(this.hierarchy.codeOf(each)).flatMap(annotationsOf);
    return [...cycle].some((each) =>
      [...this.usedBySpec(each), ...this.withOverriders(calleesOf(annotations(each)))].some((used) => cycle.has(used)),
    );
  });

  /** Whether the method is on a cycle of specifications that has no measure to prove. */
  isIllFounded(method: MethodSymbol): boolean {
    return [...this.specCycleOf(method)].some((each) => this.measureOf(each) === undefined);
  }

  /** Every method whose contract the proofs of these methods use, these included. */
  restingOn(methods: readonly MethodSymbol[]): ReadonlySet<MethodSymbol> {
    return closure(this.withOverriders(methods), this.usedAnywhere);
  }

  private specTrees(method: MethodSymbol): TreeNode[] {
    const clauses = this.contracts.of(method).cases.flatMap(caseExpressions);
    return method.modifiers.has("model") ? [...clauses, ...this.hierarchy.codeOf(method)] : clauses;
  }

  private readonly usedBySpec = memo((method: MethodSymbol): MethodSymbol[] => {
    const nodes = closure(nodesOf(this.specTrees(method)), (node) => {
      if (node.kind !== "field" || !node.field.modifiers.has("model")) return [];
      return nodesOf(this.datagroups.representationsOf(node.field).map((clause) => clause.expression));
    });
    return this.withOverriders([...nodes].flatMap((node) => calleeOf(node) ?? []));
  });

  private readonly usedAnywhere = memo((method: MethodSymbol): MethodSymbol[] => [
    ...this.usedBySpec(method),
    ...this.withOverriders(this.hierarchy.calledBy(method)),
  ]);

  private withOverriders(methods: readonly MethodSymbol[]): MethodSymbol[] {
    return methods.flatMap((each) => [each, ...this.hierarchy.overridersOf(each)]);
  }
}

const BIGINT = primitive("bigint");

function isIntegral(type: JavaType): boolean {
  return type.kind === "primitive" && ["byte", "short", "char", "int", "long", "bigint"].includes(type.name);
}

/** The parameters that some recursive call shrinks, then the distance from each one that grows to a likely bound. */
function guessMeasure(method: MethodSymbol, calls: readonly ExpressionOf<"call">[]): Expression[] {
  const span = spanOf(method);
  const read = (symbol: LocalSymbol): Expression => ({ kind: "local", symbol, type: symbol.type, span });
  const integers = method.parameters.filter((parameter) => isIntegral(parameter.type));
  const ownCalls = calls.filter((call) => call.method === method);
  if (ownCalls.length < calls.length || calls.length === 0) return integers.map(read);
  const changes = (parameter: LocalSymbol): string[] =>
    ownCalls.flatMap((call) => {
      const argument = withoutConversions(call.args[method.parameters.indexOf(parameter)] ?? call);
      if (argument.kind === "local" && argument.symbol === parameter) return [];
      return argument.kind === "binary" ? argument.operator : "other";
    });
  const shrinking = integers.filter((parameter) =>
    changes(parameter).some((how) => ["-", "/", "%", ">>"].includes(how)),
  );
  const array = method.parameters.find((parameter) => parameter.type.kind === "array");
  const distances = integers
    .filter((parameter) => changes(parameter).includes("+"))
    .flatMap((growing): Expression[] => {
      const bound = integers.findLast((each) => each !== growing && !changes(each).includes("+"));
      const left = bound ? read(bound) : array && ({ kind: "length", array: read(array), type: BIGINT, span } as const);
      return left ? [{ kind: "binary", operator: "-", left, right: read(growing), type: BIGINT, span }] : [];
    });
  const isSteady = (parameter: LocalSymbol): boolean =>
    !changes(parameter).some((how) => ["+", "*", "other"].includes(how));
  const steady = shrinking.filter(isSteady);
  return steady.length > 0 || distances.length > 0 ? [...steady.map(read), ...distances] : shrinking.map(read);
}
