import { callbacksMadeBy, mayCallBack } from "../../contracts/callbacks.js";
import { instanceFieldsOf, isHelper, isOverridable } from "../../contracts/hierarchy.js";
import { isQuiet } from "../../contracts/implicit-constructors.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, FALSE, implies, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import { isSubclass, rawType } from "../../types/model/java-type.js";
import type { FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { Unsupported } from "../core/unsupported.js";
import { fieldsBelow } from "../rules/frames.js";
import type { State } from "../values/heap.js";
import { isNonNull } from "../values/typing.js";
import type { CodeScope } from "./code-scope.js";

// An object under construction has null in its non-null fields. They must be set before other code can see it.

export function markEscape({ lowering, self }: CodeScope): void {
  const { unfinished } = lowering.heap;
  if (unfinished?.hasEscaped.kind === "variable" && unfinished.object === self)
    lowering.code.assign(unfinished.hasEscaped, TRUE);
}

function isNonNullField(field: FieldSymbol): boolean {
  return field.nullness.nonNull && field.owner.fromSource && !field.modifiers.has("model");
}

function isSet({ heap, types, invariants }: Lowering, field: FieldSymbol, object: Term): Term {
  const isPresent = isSubclass(invariants.subject.owner, field.owner)
    ? TRUE
    : types.isInstance(object, rawType(field.owner));
  return implies(isPresent, isNonNull(heap.read(heap.current, { part: field, object })));
}

export function proveFieldsSet(
  lowering: Lowering,
  fields: readonly FieldSymbol[],
  span: Span,
  when: string,
  guard: Term = TRUE,
): void {
  const object = lowering.heap.unfinished?.object;
  if (!object) return;
  for (const field of fields.filter(isNonNullField)) {
    const message = `${field.name} may be null ${when}, and is not declared nullable.`;
    lowering.code.assert(
      { kind: "NullField", message, span, clause: field.span },
      implies(guard, isSet(lowering, field, object)),
    );
  }
}

export function assumeFieldsSet(lowering: Lowering, fields: readonly FieldSymbol[], guard: Term = TRUE): void {
  const object = lowering.heap.unfinished?.object;
  if (object)
    lowering.code.assume(
      implies(guard, and(...fields.filter(isNonNullField).map((field) => isSet(lowering, field, object)))),
    );
}

/** The fields of the unfinished object that a callee may count on, and when it can get at them. */
export function fieldsExposedTo(
  lowering: Lowering,
  callee?: MethodSymbol,
  receiver?: Term,
): { fields: FieldSymbol[]; guard: Term } {
  const { heap, contracts, invariants } = lowering;
  const { owner } = invariants.subject;
  const helps = callee !== undefined && isHelper(callee);
  if (
    !heap.unfinished ||
    (callee && (contracts.reach.isOblivious(callee) || (helps && contracts.reach.initializesFields(callee))))
  ) {
    return { fields: [], guard: FALSE };
  }
  const seen = callee && contracts.reach.partsSeenBy(callee);
  const all = callee && helps && !isOverridable(callee) ? instanceFieldsOf(owner) : fieldsBelow(lowering, owner);
  return {
    fields: all.filter((field) => !seen || seen.has(field)),
    guard: receiver === heap.unfinished.object ? TRUE : heap.unfinished.hasEscaped,
  };
}

/** A helper may have set some fields. It cannot have unset any. */
export function keepFieldsSet(lowering: Lowering): () => void {
  const { heap, code, invariants } = lowering;
  const object = heap.unfinished?.object;
  if (!object) return () => {};
  const fields = instanceFieldsOf(invariants.subject.owner).filter(isNonNullField);
  const before = heap.snapshot();
  return () => {
    const stays = (part: FieldSymbol): Term =>
      implies(isNonNull(heap.read(before, { part, object })), isSet(lowering, part, object));
    code.assume(and(...fields.map(stays)));
  };
}

/** What `this(…)` or `super(…)` may write in the new object, whatever its frame. */
export function fieldsInitializedBy(lowering: Lowering, callee: MethodSymbol): FieldSymbol[] {
  const isContained = isQuiet(callee, lowering.contracts.hierarchy);
  const own = instanceFieldsOf(callee.owner);
  const below = fieldsBelow(lowering, callee.owner);
  return below.filter((field) => own.includes(field) || (!isContained && !field.modifiers.has("final")));
}

/** Methods count on the non-null static fields of a class, even while it is being initialised. */
export function proveStaticsSet(
  { code, heap, contracts, invariants }: Lowering,
  callee: MethodSymbol,
  span: Span,
): void {
  const { standing, owner } = invariants.subject;
  if (standing !== "initializing") return;
  const started = contracts.hierarchy.initializerCode(owner, "static").filter((each) => each.span.start <= span.end);
  const run = [callee, ...(mayCallBack(contracts, callee) ? callbacksMadeBy(contracts, started) : [])];
  const used = owner.fields.filter(
    (field) => isStatic(field) && run.some((each) => contracts.reach.partsKnownTo(each).has(field)),
  );
  for (const part of used.filter(
    (field) => isNonNullField(field) && contracts.wholeProgram.isSetByInitializer(field),
  )) {
    const message = `${part.name} may not be set yet when ${callee.name} is called, and is not declared nullable.`;
    code.assert({ kind: "StaticInit", message, span, clause: part.span }, isNonNull(heap.read(heap.current, { part })));
  }
}

/** Whether the unfinished object has the non-null fields that a pure method counts on, where it can reach that object. */
export function hasFieldsFor(lowering: Lowering, state: State, callee: MethodSymbol, inputs: readonly Term[]): Term {
  const { heap, types } = lowering;
  const object = heap.unfinished?.object;
  if (!object || callee.kind === "constructor") return TRUE;
  const { fields, guard } = fieldsExposedTo(lowering, callee);
  const isReachable = or(
    guard,
    ...inputs.filter((input) => input.sort === object.sort).map((input) => equal(input, object)),
  );
  const isPresent = (part: FieldSymbol): Term =>
    implies(types.isInstance(object, rawType(part.owner)), isNonNull(heap.read(state, { part, object })));
  return implies(isReachable, and(...fields.filter(isNonNullField).map(isPresent)));
}

/** A library constructor may call a method that the unfinished object overrides. */
export function refuseLibraryCallback({ lowering, owner }: CodeScope, callee: MethodSymbol, span: Span): void {
  const { program, hierarchy, reach } = lowering.contracts;
  if (callee.owner.fromSource) return;
  const mayBeCalled = (method: MethodSymbol): boolean =>
    isSubclass(callee.owner, method.owner) &&
    method.owner.qualifiedName !== "java.lang.Object" &&
    (!reach.isOblivious(callee) || method.name === "fillInStackTrace");
  const overrides = [owner, ...hierarchy.subclassesOf(owner)].flatMap((each) => each.methods);
  const override = overrides.find((method) => program.overriddenBy(method).some(mayBeCalled));
  if (override) throw new Unsupported(`a library constructor that may call the override of ${override.name}`, span);
}
