import { isUsers } from "../../../runtime/tracking.js";
import { isStatic } from "../../../types/algebra/members.js";
import type { Assignment, FieldAccess } from "../../../types/model/expressions.js";
import type { FieldSymbol } from "../../../types/model/symbols.js";
import { callLibrary } from "../../compile/calls.js";
import { expression } from "../../compile/expressions.js";
import { LinkedClass } from "../../compile/linked-class.js";
import type { Linker } from "../../compile/linker.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import type { Method } from "../../machine/program.js";
import type { HeapObject, Value } from "../../machine/values.js";
import { notExecutable } from "../claims.js";
import { type Checks, callRoutine, checksOf, clauseScope, isInstance, routine } from "../context.js";
import { MAP } from "../values/mathematical.js";
import { native } from "../values/records.js";
import { elementsOf } from "./objects.js";

/** -1 if the object has no such field. */
export function slotOfField(linker: Linker, { type }: HeapObject, field: FieldSymbol): number {
  if (!type.isSubtypeOf(linker.classOf(field.owner))) return -1;
  if (!isOfInterface(field)) return linker.fieldOf(field)?.slot ?? -1;
  return type.fields.findIndex(({ name }) => name.endsWith(`.${field.owner.qualifiedName}.${field.name}`));
}

/** A ghost field of an interface has a different slot in each class that implements it. */
export function isOfInterface(field: FieldSymbol): boolean {
  return field.owner.kind === "interface" && field.modifiers.has("ghost") && !isStatic(field);
}

function targetOf(scope: Scope, { target, field }: FieldAccess): Slot {
  if (!target || isStatic(field)) return scope.code.constant(null);
  const object = expression(scope, target);
  scope.code.requirePresent(object);
  return object;
}

/** Gives nothing for a field that is stored like Java's. */
export function specificationField(scope: Scope, node: FieldAccess): Slot | undefined {
  const { field, span } = node;
  if (field.modifiers.has("model")) return modelField(scope, node);
  if (!field.modifiers.has("ghost") || field.constant !== undefined) return undefined;
  if (!field.owner.fromSource) return notExecutable(scope, span, "a ghost field of a compiled class");
  return isOfInterface(field) ? readOfInterface(scope, node, targetOf(scope, node)) : undefined;
}

function readOfInterface(scope: Scope, { field, span }: FieldAccess, object: Slot): Slot {
  const { code, linker } = scope;
  const hasValue = linker.program
    .initializersOf(field.owner, "instance")
    .some((each) => each.kind === "field" && each.field === field);
  const isLacking = code.unary(object, (self: HeapObject) => Number(slotOfField(linker, self, field) < 0));
  code.when(isLacking, () => notExecutable(scope, span, `the ghost field ${field.name} of a lambda`));
  if (hasValue) return notExecutable(scope, span, `the initial value of ${field.name}, a ghost field of an interface`);
  return code.native(
    native((machine, self: HeapObject) => machine.read(self, slotOfField(linker, self, field))),
    [object],
  );
}

export function assignOfInterface(scope: Scope, node: Assignment, target: FieldAccess): Slot {
  const { code, linker } = scope;
  const object = targetOf(scope, target);
  const current = readOfInterface(scope, target, object);
  const value = expression({ ...scope, current }, node.value);
  const write = native((machine, self: HeapObject, stored: Value) =>
    machine.write(self, slotOfField(linker, self, target.field), stored),
  );
  code.native(write, [object, value]);
  return node.form === "postfix" ? current : value;
}

function modelField(scope: Scope, node: FieldAccess): Slot {
  const { field, span } = node;
  const checks = checksOf(scope);
  const name = field.owner.fromSource ? "" : `${field.owner.qualifiedName}.${field.name}`;
  if (name === "java.lang.Iterable.theElements") return elementsOf(scope, containerOf(scope, node));
  if (name === "java.util.Map.theMappings") return mappingsOf(scope, containerOf(scope, node));
  const clauses = checks.contracts.datagroups.representationsOf(field);
  if (clauses.length === 0)
    return notExecutable(scope, span, `the model field ${field.name}, which has no representation`);
  return callRoutine(scope, checks.shared(representation, field), [targetOf(scope, node)]);
}

/** A bundled contract must not go through a container of the user's, whose iterator may have effects, or no end. */
function containerOf(scope: Scope, node: FieldAccess): Slot {
  const { code, linker } = scope;
  const object = targetOf(scope, node);
  if (isUsers(node.span)) return object;
  const isOwn = code.unary(object, ({ type }: HeapObject) =>
    Number(type instanceof LinkedClass && linker.isUsers(type.symbol)),
  );
  code.when(isOwn, () => notExecutable(scope, node.span, "the contents of a collection of this class"));
  return object;
}

const NEW_MAP = native((machine, { fields }: HeapObject) =>
  machine.allocate(MAP, [...fields.filter((_, i) => i % 2 === 0), ...fields.filter((_, i) => i % 2 === 1)]),
);

function mappingsOf(scope: Scope, map: Slot): Slot {
  const pairs = elementsOf(scope, callLibrary(scope, "java.util.Map", "entrySet()", [map]), (entry) =>
    ["getKey()", "getValue()"].map((part) => callLibrary(scope, "java.util.Map.Entry", part, [entry])),
  );
  return scope.code.native(NEW_MAP, [pairs]);
}

/** Evaluates the `represents` clause of the nearest class that has one. */
function representation(checks: Checks, field: FieldSymbol): Method {
  return routine(checks, `the model field ${field.name}`, 1, (scope, [self = 0]) => {
    const { code } = scope;
    const clauses = checks.contracts.datagroups.representationsOf(field);
    for (const { owner, expression: value, suchThat, span } of clauses) {
      const inner = clauseScope(scope, owner, isStatic(field) ? undefined : self);
      code.when(isStatic(field) ? code.constant(1) : isInstance(scope, self, owner), () => {
        const from = suchThat ? notExecutable(inner, span, "\\such_that") : expression(inner, value);
        code.emit({ op: "return", from });
      });
    }
    const span = field.span ?? clauses[0]?.span;
    return span && notExecutable(scope, span, `the model field ${field.name}, which has no representation here`);
  });
}
