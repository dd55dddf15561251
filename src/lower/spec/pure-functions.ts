import { isImmutable } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, forall, implies, or, TRUE } from "../../ivl/terms.js";
import { isClass, isReference, rawType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { regionsReadBy } from "../rules/reads.js";
import { unbox, unboxedType } from "../values/boxes.js";
import { NULL, sortOf } from "../values/sorts.js";
import type { Activation } from "./case-terms.js";
import type { SpecScope } from "./spec-scope.js";

// A pure method is a function of its arguments and of what it can read.

export function inputsOf({ receiver, args }: Activation): Term[] {
  return receiver ? [receiver, ...args] : [...args];
}

/** An override shares the function of the pure method that it overrides, so that calls through either type agree. */
function rootOf({ contracts }: Lowering, method: MethodSymbol): MethodSymbol {
  // The order of the library's values must outlast writes to the heap. Comparable's contract makes the link.
  if (!method.owner.fromSource && method.name === "compareTo" && method.modifiers.has("no_state")) return method;
  const root = contracts.program.overriddenBy(method).findLast((each) => contracts.methods.of(each).isPure);
  return root && contracts.footprints.ofMethod(root).isOpen ? root : method;
}

/** What `java.lang` computes from a string depends on its text alone. */
function observedInputs({ strings }: Lowering, method: MethodSymbol, activation: Activation): Term[] {
  const { owner, modifiers, parameters, resultType } = method;
  const inputs = inputsOf(activation);
  if (owner.fromSource || owner.packageName !== "java.lang" || !modifiers.has("no_state") || isReference(resultType))
    return inputs;
  const types = [...(activation.receiver ? [rawType(owner)] : []), ...parameters.map(({ type }) => type)];
  return inputs.map((input, i) => (types[i] && isClass(types[i], "java.lang.String") ? strings.textOf(input) : input));
}

/** The values that the result can depend on: those that an `accessible` clause lists, or else whole parts of the heap. */
function readBy(scope: SpecScope, method: MethodSymbol, activation: Activation): Term[] {
  const { heap, contracts } = scope.lowering;
  // The clause need not list final fields, and those of an unfinished object can still change.
  const regions = heap.unfinished ? undefined : regionsReadBy(scope, method, activation);
  if (regions) return regions.flatMap(({ part, object }) => [object ?? NULL, heap.read(scope.state, { part, object })]);
  const { parts, isOpen, countsObjects } = contracts.footprints.ofMethod(method);
  const variables = isOpen
    ? [heap.epoch, ...(countsObjects ? [heap.now] : [])]
    : parts.map((part) => heap.variableOf(part));
  return variables.map((variable) => scope.state.valueOf(variable));
}

/** A limited application has the same value, but triggers no fact. That keeps recursive definitions from looping. */
export function applyPure(scope: SpecScope, callee: MethodSymbol, activation: Activation, isLimited = false): Term {
  const { lowering } = scope;
  const { declarations } = lowering;
  const method = activation.isSuper ? callee : rootOf(lowering, callee);
  const args = [...readBy(scope, method, activation), ...observedInputs(lowering, method, activation)];
  // Through `super` the call reaches another body than it would by dispatch.
  const name =
    declarations.nameFor(method, `${method.owner.name}.${method.name}`) + (activation.isSuper ? "$super" : "");
  const sort = sortOf(method.resultType);
  const full = declarations.call(name, args, sort);
  if (!isLimited) return full;
  return declarations.call(`${name}$limited`, args, sort, () => {
    const variables = args.map((arg) => declarations.bound("x", arg.sort));
    const application = declarations.call(name, variables, sort);
    return [
      forall(variables, equal(application, declarations.call(`${name}$limited`, variables, sort)), [[application]]),
    ];
  });
}

/** How the result of one call relates to the function. Two calls that allocate give different objects. */
export function isResultOf(scope: SpecScope, method: MethodSymbol, result: Term, activation: Activation): Term {
  const { lowering, state } = scope;
  const { heap, strings } = lowering;
  const value = applyPure(scope, method, activation);
  if (!lowering.contracts.conduct.mayReturnNew(method)) return equal(result, value);
  const type = method.resultType;
  const held = unboxedType(type);
  const contentOf = (reference: Term): Term => (held ? unbox(lowering, reference, held) : strings.textOf(reference));
  const hasContent = isImmutable(type) && (held !== undefined || isClass(type, "java.lang.String"));
  return and(
    implies(or(heap.isAllocated(state, result), heap.isAllocated(state, value)), equal(result, value)),
    hasContent ? equal(contentOf(result), contentOf(value)) : TRUE,
  );
}
