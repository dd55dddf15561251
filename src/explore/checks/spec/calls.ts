import type { MethodCase } from "../../../contracts/cases.js";
import { spanOf } from "../../../contracts/method-contracts.js";
import { isTotal } from "../../../runtime/spec/calls.js";
import type { Span } from "../../../source/source-file.js";
import type { Call } from "../../../types/model/expressions.js";
import { isJmlClass } from "../../../types/model/mathematical-types.js";
import type { MethodSymbol } from "../../../types/model/symbols.js";
import { invoke } from "../../compile/calls.js";
import { expression, operands } from "../../compile/expressions.js";
import type { Scope } from "../../compile/scope.js";
import { hasReceiver } from "../../compile/signatures.js";
import type { Slot } from "../../machine/instructions.js";
import type { Method } from "../../machine/program.js";
import type { HeapObject, Value } from "../../machine/values.js";
import { notExecutable } from "../claims.js";
import { type Checks, callRoutine, checksOf, routine, stateOf, unless, withState } from "../context.js";
import { methodScope, prelude } from "../rules/cases.js";
import { classNamed, distinct, isEqual, itemsOf, operationOf, SET } from "../values/mathematical.js";
import { native } from "../values/records.js";
import { asJava } from "./arithmetic.js";
import { joined } from "./expressions.js";

const UNDEFINED = { exception: "java.lang.IllegalArgumentException", kind: "UndefinedCalledMethodPrecondition" };

export function specificationCall(scope: Scope, node: Call): Slot {
  const { linker } = scope;
  const { method, receiver, span } = node;
  if (isJmlClass(method.owner)) return mathematicalCall(scope, node);
  const values = argumentsOf(scope, node);
  if (!method.owner.fromSource && method.modifiers.has("model"))
    return callRoutine(scope, checksOf(scope).shared(libraryModelMethod, method), values);
  const parent = node.isSuper && receiver && hasReceiver(method) ? linker.typeOf(receiver.type) : undefined;
  return invoke(scope, method, values, span, parent?.dispatch(linker.methodOf(method)));
}

/** The receiver comes first, and is not null. */
export function argumentsOf(scope: Scope, { method, receiver, args }: Call): Slot[] {
  const self = receiver && hasReceiver(method) ? [scope.code.move(expression(scope, receiver))] : [];
  const values = operands(scope, args).map((value, i) =>
    method.modifiers.has("model") || !args[i] ? value : asJava(scope, value, args[i].type),
  );
  for (const each of self) scope.code.requirePresent(each);
  return [...self, ...values];
}

function preconditionOf(checks: Checks, method: MethodSymbol): Method {
  const arity = Number(hasReceiver(method)) + method.parameters.length;
  return routine(checks, `the precondition of ${method.name}`, arity, (outer, values) => {
    const scope = withState(outer, { trustsCalls: true });
    const applies = (each: MethodCase) => () => prelude(methodScope(scope, each.origin, values), each);
    return joined(scope, true, checks.contracts.methods.of(method).cases.map(applies));
  });
}

/** Whether some case applies. Nothing if one always does. */
export function meetsPrecondition(scope: Scope, method: MethodSymbol, values: readonly Slot[]): Slot | undefined {
  const checks = checksOf(scope);
  if (!method.owner.fromSource || isTotal(checks.contracts.methods.of(method).cases)) return undefined;
  return callRoutine(scope, checks.shared(preconditionOf, method), values);
}

/** A call in a specification is undefined where the precondition is false. */
export function requireDefined(scope: Scope, method: MethodSymbol, values: readonly Slot[], span: Span): void {
  const holds = stateOf(scope).trustsCalls ? undefined : meetsPrecondition(scope, method, values);
  const fault = { ...UNDEFINED, detail: `the precondition of ${method.name} is false` };
  if (holds !== undefined) unless(scope, holds, () => scope.code.emit({ op: "raise", fault, span }));
}

/** For a model method with no body: the expression that its contract equates the result with. */
export function definedResult(scope: Scope, method: MethodSymbol, values: readonly Slot[]): Slot {
  const { footprints, methods } = checksOf(scope).contracts;
  const [value, [only]] = [footprints.definitionOf(method), methods.of(method).cases];
  if (!only || !value)
    return notExecutable(scope, spanOf(method), `the model method ${method.name}, which has no body`);
  const inner = methodScope(scope, only.origin, values);
  const fault = { ...UNDEFINED, detail: `the precondition of ${method.name} is false` };
  unless(scope, prelude(inner, only), () => scope.code.emit({ op: "raise", fault }));
  return expression(inner, value);
}

function libraryModelMethod(checks: Checks, method: MethodSymbol): Method {
  const arity = Number(hasReceiver(method)) + method.parameters.length;
  return routine(checks, method.name, arity, (scope, values) => definedResult(scope, method, values));
}

function mathematicalCall(scope: Scope, { method, receiver, args, span }: Call): Slot {
  const { code } = scope;
  const { owner, name } = method;
  if (owner.name === "Models") {
    // A key stands for all the objects that equal it, and strings and boxes are compared by value already.
    if (name === "key" && args[0]) return expression(scope, args[0]);
    return notExecutable(scope, span, "the inner state of a collection");
  }
  const type = classNamed(owner.name);
  if (receiver && hasReceiver(method)) {
    const operation = operationOf(type, name, args.length);
    if (!operation) return notExecutable(scope, span, `\\${owner.name}.${name}`);
    const fault = { ...UNDEFINED, detail: `the precondition of \\${owner.name}.${name} is false` };
    const run = native((machine, self: HeapObject | null, first: Value, second: Value) => {
      const result = operation(machine, self, first, second);
      return result === undefined ? machine.raise(fault) : result;
    });
    return code.native(run, operands(scope, [receiver, ...args]));
  }
  const values = operands(scope, args);
  const [first, second] = values;
  if (name === "equals" && first !== undefined && second !== undefined)
    return code.binary(first, second, (a: Value, b: Value) => Number(isEqual(type, itemsOf(a), itemsOf(b))));
  if (owner.name === "string" && first !== undefined) {
    code.requirePresent(first);
    const characters = ({ fields }: HeapObject): number[] =>
      String(fields[0])
        .split("")
        .map((each) => each.charCodeAt(0));
    return code.native(
      native((machine, text: HeapObject) => machine.allocate(type, characters(text))),
      values,
    );
  }
  return code.native(
    native((machine, ...items: Value[]) => machine.allocate(type, type === SET ? [...distinct(items)] : items)),
    values,
  );
}
