// What is checked as a method, a constructor or a lambda starts and ends.

import type { MethodCase } from "../../../contracts/cases.js";
import { isHelper } from "../../../contracts/hierarchy.js";
import { spanOf } from "../../../contracts/method-contracts.js";
import { assignedLocals, assignmentsIn } from "../../../contracts/trees.js";
import { checkedCases, historyClauses } from "../../../runtime/selection.js";
import { referenceLevels } from "../../../runtime/spec/expressions.js";
import { isUsers, mentionsFresh } from "../../../runtime/tracking.js";
import { isReference, type JavaType } from "../../../types/model/java-type.js";
import type { ClassClause } from "../../../types/model/specifications.js";
import type { FieldSymbol, MethodSymbol, Nullness } from "../../../types/model/symbols.js";
import type { TreeNode } from "../../../types/model/walk.js";
import { readName } from "../../compile/names.js";
import type { Scope, Unit } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { Violation } from "../../machine/violation.js";
import { checking, claim, demand, omit } from "../claims.js";
import {
  asSpecification,
  checksOf,
  clauseScope,
  hasDefaults,
  isInstance,
  stateOf,
  unless,
  withState,
} from "../context.js";
import { bindContext } from "../events/closures.js";
import { definedResult } from "../spec/calls.js";
import { hasNoNull, keepsVariables } from "../spec/objects.js";
import { AT_START, oldsIn, savePast } from "../spec/past.js";
import { restoring, ThreadSlot } from "../thread-slots.js";
import { type Blame, CaseChecks, methodScope, needsWatch, type ScopedCase } from "./cases.js";
import { checkNullFields, InvariantChecks, whenInitialized } from "./invariants.js";
import { checkMeasure, isMeasured } from "./measures.js";
import { terminationOf } from "./termination.js";
import { beginWatch, watching } from "./watches.js";

export function checkedMethod(outer: Scope, unit: Unit, emit: (scope: Scope) => void): void {
  const { method, result } = unit;
  const { program } = checksOf(outer).contracts;
  const inScope = keepsVariables(outer) ? method.parameters.filter(({ type }) => isReference(type)) : undefined;
  const scope = bindContext(withState(outer, { olds: new Map(), inScope }), method);
  const isLambda = scope.linker.classOf(method.owner).lambda !== undefined;
  if (!isLambda)
    for (const { span, construct } of program.classSpecOf(method.owner).unsupported) omit(scope, span, construct);
  if (method.modifiers.has("model")) {
    if (program.bodyOf(method)) emit(asSpecification(scope));
    else scope.code.move(definedResult(scope, method, valuesOf(scope, unit)), result);
  } else if (method.isImplicit && method.kind === "method" && !isLambda) emit(scope);
  else new MethodChecks(scope, unit, isLambda).around(emit);
}

function valuesOf(scope: Scope, { method, receiver }: Unit): Slot[] {
  return [...(receiver === undefined ? [] : [receiver]), ...method.parameters.map((each) => readName(scope, each))];
}

/** Whether a slot holds what its declaration allows. */
export function checkNullness(
  scope: Scope,
  value: Slot,
  type: JavaType,
  nullness: Nullness,
  violation: Violation,
): void {
  const { code } = scope;
  const levels = nullness.nonNullElements && type.kind === "array" ? referenceLevels(type) : 0;
  const isNull = code.is(value, null);
  if (nullness.nonNull) demand(scope, code.is(isNull, 0), violation);
  const message = violation.message.replace(/ is null\.$/, " has a null element.");
  if (levels > 0)
    unless(scope, isNull, () => demand(scope, hasNoNull(scope, value, levels), { ...violation, message }));
}

class MethodChecks {
  private readonly method: MethodSymbol;
  private readonly body: readonly TreeNode[];
  private readonly withDefaults: boolean;
  /** The receiver, if there is one, and the arguments as they were given. */
  private readonly values: readonly Slot[];
  private readonly sources: readonly MethodCase[];
  private readonly cases: CaseChecks;
  private readonly invariants: InvariantChecks | undefined;
  private readonly constraints: readonly { clause: ClassClause; scope: Scope }[];
  private readonly touched: Slot | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly unit: Unit,
    private readonly isLambda: boolean,
  ) {
    const { code } = scope;
    const { contracts } = checksOf(scope);
    const { method, receiver } = unit;
    this.method = method;
    this.body = contracts.hierarchy.codeOf(method);
    this.withDefaults = hasDefaults(scope, spanOf(method));
    const assigned = assignedLocals(this.body);
    const changes = method.parameters.some((each) => assigned.has(each));
    this.values = valuesOf(scope, unit).map((slot) => (changes ? code.move(slot) : slot));
    const scoped = this.scopedCases();
    this.sources = scoped.map(({ source }) => source);
    this.cases = new CaseChecks(scope, scoped);
    const invariants = isLambda ? undefined : new InvariantChecks(scope, method, this.foreignFields());
    this.invariants = invariants?.isEmpty ? undefined : invariants;
    this.touched = invariants?.endangered.length ? code.constant(null) : undefined;
    this.constraints = (isLambda ? [] : historyClauses(contracts, method, "Constraint")).map((clause) => ({
      clause,
      scope: clauseScope(scope, clause.owner, clause.isStatic ? undefined : receiver),
    }));
  }

  private scopedCases(): (ScopedCase & { source: MethodCase })[] {
    const { scope, method, values } = this;
    const { contracts } = checksOf(scope);
    const { receiver } = this.unit;
    const scoped = (source: MethodCase) => ({ source, scope: methodScope(scope, source.origin, values) });
    const own = checkedCases(contracts, method, this.withDefaults && !this.isLambda);
    if (receiver === undefined || this.isLambda || method.kind === "constructor") return own.map(scoped);
    // A subclass can make an inherited method implement a further interface.
    const heirs = contracts.hierarchy
      .subclassesOf(method.owner)
      .filter((heir) => contracts.hierarchy.gainsContractIn(method, heir));
    const origins = [method, ...contracts.program.overriddenBy(method)];
    const gained = heirs.flatMap((heir) =>
      contracts.methods
        .asMemberOf(method, heir)
        .cases.filter(({ origin, span }) => !origins.includes(origin) && isUsers(span))
        .map((source) => ({ ...scoped(source), binds: () => isInstance(scope, receiver, heir) })),
    );
    const usual = own.length === 0 && gained.length > 0 ? contracts.methods.of(method).cases : own;
    return [...usual.map(scoped), ...gained];
  }

  /** The instance fields that the body writes, of objects that may not be its own. */
  private foreignFields(): FieldSymbol[] {
    return assignmentsIn(this.body).flatMap(({ target }) => {
      if (target.kind !== "field" || !target.target) return [];
      return target.target.kind === "this" && target.target.of === this.method.owner ? [] : target.field;
    });
  }

  around(emit: (scope: Scope) => void): void {
    const { scope, method, sources, invariants, constraints } = this;
    const isWatched =
      needsWatch(sources) || mentionsFresh([...this.body, ...constraints.map(({ clause }) => clause.expression)]);
    const hasOwn = sources.length > 0 || constraints.length > 0 || invariants !== undefined;
    const hasNulls = (nullness: Nullness): boolean =>
      this.withDefaults && (nullness.nonNull || nullness.nonNullElements);
    const olds = oldsIn(this.body, AT_START);
    const run = (inner: Scope, watch?: Slot): void => {
      const within = withState(inner, { watch, touched: this.touched });
      if (hasOwn || isWatched || olds.length > 0 || method.parameters.some(({ nullness }) => hasNulls(nullness)))
        checking(scope, "next", () => this.enter(olds, watch));
      if (hasOwn)
        scope.code.guarded(
          () => emit(within),
          (thrown) => this.leaveBy(within, thrown),
        );
      else emit(within);
      if (hasOwn || (this.withDefaults && (method.kind === "constructor" || isReference(method.resultType))))
        checking(scope, hasOwn ? "release" : "previous", () =>
          this.leave(withState(within, { result: this.unit.result })),
        );
    };
    const watched = (inner: Scope): void => (isWatched ? watching(inner, run) : run(inner));
    if (isMeasured(scope, method)) restoring(scope, ThreadSlot.measure, watched);
    else watched(scope);
  }

  private enter(olds: ReturnType<typeof oldsIn>, watch: Slot | undefined): void {
    const { scope, method, unit, cases } = this;
    const { receiver } = unit;
    const blame: Blame = (kind, message, clause) => ({
      kind,
      message,
      clause,
      span: spanOf(method),
      blamesCaller: true,
    });
    const args = this.values.slice(receiver === undefined ? 0 : 1);
    for (const [i, { name, type, nullness, span = spanOf(method) }] of method.parameters.entries()) {
      const value = args[i];
      if (this.withDefaults && value !== undefined && isReference(type))
        checkNullness(scope, value, type, nullness, blame("NullFormal", `The argument for ${name} is null.`, span));
    }
    const isConstructor = method.kind === "constructor";
    const occasion = {
      kind: "InvariantEntrance",
      message: `The invariant is false when ${method.name} starts.`,
      blame,
    };
    this.invariants?.emit({ receiver, exemptsReceiver: isConstructor, args }, occasion);
    cases.select(blame);
    if (isMeasured(scope, method)) checkMeasure(scope, method, this.values);
    const frames = cases.prepare(AT_START);
    unit.mustEnd = terminationOf(scope, method, this.sources, cases);
    savePast(asSpecification(scope), olds);
    for (const { clause, scope: own } of this.constraints)
      this.whenBinding(clause, () => savePast(own, oldsIn([clause.expression], AT_START)));
    if (watch !== undefined) beginWatch(scope, watch, frames, isConstructor ? receiver : undefined);
  }

  private readonly breach: Blame = (kind, message, clause) => ({ kind, message, clause, span: spanOf(this.method) });

  private leave(end: Scope): void {
    const { scope, method, breach } = this;
    const { receiver, result } = this.unit;
    const { contracts } = checksOf(scope);
    if (this.withDefaults && isReference(method.resultType))
      for (const each of [method, ...contracts.program.overriddenBy(method)]) {
        const violation = breach("PossiblyNullReturn", "The result is null.", spanOf(each));
        checkNullness(scope, result, method.resultType, each.resultNullness, violation);
      }
    this.cases.onReturn(end, breach);
    const isConstructor = method.kind === "constructor";
    if (isConstructor && this.withDefaults && !isHelper(method)) checkNullFields(scope, method.owner, receiver, breach);
    this.restoreInvariants("InvariantExit", "returns", false);
    for (const clause of isConstructor ? historyClauses(contracts, method, "Initially") : [])
      claim(
        clauseScope(scope, clause.owner, receiver),
        clause,
        breach("Initially", "The initially clause is false.", clause.span),
      );
    this.checkConstraints(end);
  }

  private leaveBy(end: Scope, thrown: Slot): void {
    const { scope, method } = this;
    const { code, linker } = scope;
    const isError = code.value((to) => ({
      op: "instanceOf",
      to,
      from: thrown,
      type: linker.classNamed("java.lang.Error"),
    }));
    // Contracts say nothing of errors.
    unless(scope, isError, () =>
      checking(scope, "release", () => {
        this.cases.onThrow(end, thrown, this.breach);
        this.restoreInvariants("InvariantExceptionExit", "throws", method.kind === "constructor");
        this.checkConstraints(end);
      }),
    );
    code.emit({ op: "throw", from: thrown });
  }

  private restoreInvariants(kind: string, verb: string, exemptsReceiver: boolean): void {
    const { receiver } = this.unit;
    const args = this.values.slice(receiver === undefined ? 0 : 1);
    const occasion = { kind, message: `The invariant is false when ${this.method.name} ${verb}.`, blame: this.breach };
    this.invariants?.emit({ receiver, exemptsReceiver, args, touched: this.touched }, occasion);
  }

  private checkConstraints(end: Scope): void {
    for (const { clause, scope } of this.constraints) {
      const violation = this.breach("Constraint", "The constraint is false.", clause.span);
      this.whenBinding(clause, () => claim(withState(scope, { watch: stateOf(end).watch }), clause, violation));
    }
  }

  private whenBinding({ isStatic, owner }: ClassClause, emit: () => void): void {
    const { scope, unit } = this;
    if (isStatic || unit.receiver === undefined) whenInitialized(scope, emit);
    else scope.code.when(isInstance(scope, unit.receiver, owner), emit);
  }
}
