import { closure } from "../../common/closure.js";
import { declaringMethodOf, isLocalClass, isStateless, localsIn, localsNamedBy } from "../../contracts/captures.js";
import { ClauseWriter } from "../../contracts/clause-writer.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { assignedLocals, conjunctsOf, nodesOf } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, or } from "../../ivl/terms.js";
import type { Expression } from "../../types/model/expressions.js";
import type { ClassSymbol, LocalSymbol } from "../../types/model/symbols.js";
import type { CodeScope } from "../code/code-scope.js";
import type { Lowering } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { contractScope } from "../spec/case-terms.js";
import { spec } from "../spec/spec-expressions.js";
import { unchecked } from "../spec/spec-scope.js";
import { capturedValue } from "../values/access.js";

/** A new object of a local class holds the present values of the variables that it names. */
export function assumeCaptured(scope: CodeScope, owner: ClassSymbol, object: Term): void {
  const { lowering } = scope;
  if (!isLocalClass(owner)) return;
  for (const symbol of localsNamedBy(lowering.contracts, owner)) {
    const variable = scope.locals.get(symbol);
    if (variable && !scope.reassigned.has(symbol))
      lowering.code.assume(equal(capturedValue(lowering, symbol, object), variable));
  }
}

/** What the declaring method's precondition and plain initialisers say of the variables that the class captures. */
export function assumeCaptureFacts(lowering: Lowering, owner: ClassSymbol, self: Term | undefined): void {
  const { code, contracts, heap, options } = lowering;
  const maker = self && declaringMethodOf(contracts, owner);
  if (!maker) return;
  const scope = unchecked(scopeOf(lowering, owner, self));
  const read = (symbol: LocalSymbol): Term => spec(scope, new ClauseWriter(spanOf(owner)).local(symbol));

  const nodes = nodesOf(contracts.hierarchy.codeOf(maker));
  const changed = assignedLocals(contracts.hierarchy.codeOf(maker));
  const isSteady = (value: Expression): boolean =>
    isStateless(value) && !localsIn([value]).some((each) => changed.has(each));
  const initializers = new Map(
    nodes.flatMap((node) =>
      node.kind === "declare" &&
      node.symbol.role === "variable" &&
      node.value &&
      !changed.has(node.symbol) &&
      isSteady(node.value)
        ? [[node.symbol, node.value] as const]
        : [],
    ),
  );
  const used = closure(localsNamedBy(contracts, owner), (each) => localsIn([initializers.get(each) ?? []].flat()));
  const specMath = (maker.codeMath ?? options.codeMath) === "bigint" ? "bigint" : "java";
  for (const [symbol, value] of initializers)
    if (used.has(symbol)) code.assume(equal(read(symbol), spec({ ...scope, specMath }, value)));
  if (!maker.parameters.some((each) => used.has(each))) return;

  const args = maker.parameters.map(read);
  const preconditions = contracts.methods.of(maker).cases.map(({ origin, prelude }) => {
    const isOnParameters = (part: Expression): boolean =>
      isStateless(part) && localsIn([part]).every((each) => origin.parameters.includes(each));
    const parts = prelude.flatMap((each) => (each.kind === "requires" ? conjunctsOf(each.expression) : []));
    const inner = unchecked(contractScope(lowering, origin, { args }, heap.entry));
    return and(...parts.filter(isOnParameters).map((part) => spec(inner, part)));
  });
  code.assume(or(...preconditions));
}
