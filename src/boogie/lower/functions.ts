import { closure } from "../../common/closure.js";
import type { FunctionDeclaration, Term } from "../../ivl/language.js";
import { apply, equal, forall, implies } from "../../ivl/terms.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import type { FunctionSymbol, Type, Variable } from "../model.js";
import { subexpressions } from "../traverse.js";
import { substitutionOf } from "../types.js";
import { argumentOf, isOn, refuseAttributes } from "./attributes.js";
import { applyBuiltin, pointwiseBuiltin } from "./builtins.js";
import { datatypeFacts } from "./datatypes.js";
import { mapOf } from "./lambdas.js";
import { areSameType } from "./map-shapes.js";
import { type Binding, bind, globalScope, type Lowering, type Scope, sortIn, typeIn, valueIn } from "./scope.js";
import { sortName } from "./sorted-encoding.js";

export function applyFunction(
  lowering: Lowering,
  callee: FunctionSymbol,
  typeArguments: readonly Type[],
  args: readonly Term[],
): Term {
  const { encoding } = lowering;
  const instance = globalScope(lowering, substitutionOf(callee.typeParameters, typeArguments));
  const builtin = argumentOf(callee, "bvbuiltin") ?? argumentOf(callee, "builtin");
  if (builtin !== undefined) return builtinTerm(instance, callee, String(builtin), args);
  const declared = declarationOf(encoding.passesTypes ? globalScope(lowering) : instance, callee);
  const operands = [...encoding.typeTerms(typeArguments), ...args];
  return apply(
    declared,
    ...operands.map((term, i) => encoding.convert(term, declared.parameters[i]?.sort ?? term.sort)),
  );
}

/** The type parameters that `scope` leaves open are parameters of the declaration. */
function declarationOf(scope: Scope, callee: FunctionSymbol): FunctionDeclaration {
  const { theory, encoding } = scope.lowering;
  const { name, body, typeParameters } = callee;
  const key = `function ${name} ${[...scope.types.values()].map(sortName).join("")}`;
  const known = theory.knownFunction(key);
  if (known) return known;
  refuseAttributes("function", callee);
  const binding = bind(scope, encoding.passesTypes ? typeParameters : [], callee.parameters);
  const result = sortIn(binding.scope, callee.result);
  if (body && (isOn(callee, "inline") || isOn(callee, "define")) && !isRecursive(callee))
    return theory.macro(key, { name, parameters: binding.binders, result, body: valueIn(binding.scope, body) });
  const parameters = binding.binders.map(({ sort }) => sort);
  const shape = { name, parameters, result, ...(isOn(callee, "never_pattern") && { neverTriggers: true }) };
  return theory.function(key, shape, (declared) => describe(binding, callee, declared));
}

function describe(binding: Binding, callee: FunctionSymbol, declared: FunctionDeclaration): void {
  const { scope, binders, guard } = binding;
  const { lowering } = scope;
  const { theory, encoding } = lowering;
  const call = apply(declared, ...binders);
  const axiom = (fact: Term): void => theory.axiom([declared], forall(binders, fact, [[call]]));
  axiom(encoding.typeFact(call, typeIn(scope, callee.result)));
  const value = definitionOf(binding, callee);
  if (value) axiom(implies(guard, equal(call, encoding.convert(value, call.sort))));
  const typeArguments = callee.typeParameters.map((parameter) => typeIn(scope, parameter));
  const sibling = (other: FunctionSymbol, args: readonly Term[]): Term =>
    applyFunction(lowering, other, typeArguments, args);
  axiom(implies(guard, datatypeFacts(binding, callee, call, sibling)));
}

function definitionOf({ scope, variables }: Binding, callee: FunctionSymbol): Term | undefined {
  const { lowering } = scope;
  const { name, body, span, parameters, result } = callee;
  if (body) {
    if (isRecursive(callee))
      lowering.theory.trusted.push({ kind: "termination", message: `the recursion of ${name} ends`, span });
    return lowering.term(body, scope);
  }
  if (!isOn(callee, "identity")) return undefined;
  const [[parameter, other], [argument]] = [parameters, variables];
  if (!parameter || other || !argument)
    throw new Unsupported("{:identity} on a function that does not take one argument", span);
  // It says nothing where the two types differ.
  if (!areSameType(typeIn(scope, parameter.type), typeIn(scope, result))) return undefined;
  lowering.theory.trusted.push({ kind: "axiom", message: `${name} returns its argument`, span });
  return argument;
}

function isRecursive(callee: FunctionSymbol): boolean {
  const callees = ({ body }: FunctionSymbol): FunctionSymbol[] =>
    (body ? subexpressions(body) : []).flatMap((part) => (part.kind === "apply" ? [part.callee] : []));
  return closure(callees(callee), callees).has(callee);
}

function builtinTerm(scope: Scope, callee: FunctionSymbol, name: string, given: readonly Term[]): Term {
  const { encoding } = scope.lowering;
  const types = callee.parameters.map(({ type }) => typeIn(scope, type));
  const args = given.map((term, i) => encoding.convert(term, types[i] ? encoding.sortOf(types[i]) : term.sort));
  const result = typeIn(scope, callee.result);
  const isPointwise = name === "MapConst" || pointwiseBuiltin(name) !== undefined;
  const term = isPointwise
    ? pointwise(scope, callee, name, args, types)
    : applyBuiltin(name, args, encoding.sortOf(result));
  if (!term) throw new Unsupported(`the built-in function "${name}", as ${callee.name} declares it,`);
  return term;
}

function pointwise(
  scope: Scope,
  callee: FunctionSymbol,
  name: string,
  args: readonly Term[],
  types: readonly Type[],
): Term | undefined {
  const { lowering } = scope;
  const { encoding } = lowering;
  const type = typeIn(scope, callee.result);
  if (type.kind !== "map" || type.parameters.length > 0) return undefined;
  const keys = type.keys.map(
    (key): Variable => ({ role: "bound", name: "k", type: key, attributes: [], span: callee.span }),
  );
  const binding = bind(globalScope(lowering), [], keys);
  const [first, second] = types;
  if (name === "MapConst")
    return first && args[0] && !second && areSameType(first, type.value) ? mapOf(type, binding, args[0]) : undefined;
  const entries = types.flatMap((each, i) => {
    const map = args[i];
    if (!map || each.kind !== "map" || !areSameType({ ...each, value: type.value }, type)) return [];
    const entry = encoding.select({ type: each, typeArguments: [], map, keys: binding.variables });
    return encoding.convert(entry, encoding.sortOf(each.value));
  });
  const value =
    entries.length === args.length && applyBuiltin(pointwiseBuiltin(name) ?? "", entries, encoding.sortOf(type.value));
  return value ? mapOf(type, binding, value) : undefined;
}
