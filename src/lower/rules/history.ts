import { ancestorsOf } from "../../contracts/hierarchy.js";
import type { Term } from "../../ivl/language.js";
import { implies, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import { isSubclass, rawType } from "../../types/model/java-type.js";
import type { ClassClause } from "../../types/model/specifications.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { spec } from "../spec/spec-expressions.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";

// `constraint` and `initially` clauses: postconditions that a class gives to all its methods or constructors.

interface Owed {
  readonly kind: "Constraint" | "Initially";
  readonly clause: ClassClause;
}

function owedBy({ contracts }: Lowering, method: MethodSymbol, isNormal: boolean, withHeirs: boolean): Owed[] {
  const { program, hierarchy } = contracts;
  if (method.modifiers.has("helper")) return [];
  const isInstanceMethod = method.kind === "method" && !isStatic(method);
  const heirs =
    withHeirs && isInstanceMethod
      ? hierarchy.subclassesOf(method.owner).filter((each) => hierarchy.methodsOf(each).includes(method))
      : [];
  const specs = [...new Set([method.owner, ...heirs].flatMap(ancestorsOf))].map((owner) => program.classSpecOf(owner));
  const names = [method, ...program.overriddenBy(method)];
  const constraints = specs
    .flatMap((each) => each.constraints)
    .filter(
      (clause) =>
        (clause.isStatic || isInstanceMethod) && (clause.methods?.some((each) => names.includes(each)) ?? true),
    );
  const initially = method.kind === "constructor" && isNormal ? specs.flatMap((each) => each.initially) : [];
  return [
    ...constraints.map((clause): Owed => ({ kind: "Constraint", clause })),
    ...initially.map((clause): Owed => ({ kind: "Initially", clause })),
  ];
}

export function proveHistory(
  lowering: Lowering,
  method: MethodSymbol,
  self: Term | undefined,
  old: State,
  exit: { span: Span; isNormal: boolean },
): void {
  for (const { kind, clause } of owedBy(lowering, method, exit.isNormal, true)) {
    const isOwn = !self || isSubclass(method.owner, clause.owner);
    const applies = isOwn ? TRUE : lowering.types.isInstance(self, rawType(clause.owner));
    const holds = spec(checked({ ...scopeOf(lowering, clause.owner, self), old }, applies), clause.expression);
    const message = `The ${kind === "Constraint" ? "constraint" : "initially clause"} may not hold when ${method.name} ends.`;
    lowering.code.check({ kind, message, span: exit.span, clause: clause.span }, implies(applies, holds));
  }
}

export function assumeHistory(
  lowering: Lowering,
  callee: MethodSymbol,
  self: Term | undefined,
  old: State,
  isNormal: boolean,
): void {
  for (const { clause } of owedBy(lowering, callee, isNormal, false)) {
    lowering.code.assume(spec(unchecked({ ...scopeOf(lowering, clause.owner, self), old }), clause.expression));
  }
}
