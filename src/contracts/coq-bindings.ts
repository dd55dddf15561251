import { type Diagnostic, error } from "../source/diagnostic.js";
import { isStatic } from "../types/algebra/members.js";
import { type JavaType, typeText } from "../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { mayThrow, speaksOfExceptions } from "./cases.js";
import type { Contracts } from "./contracts.js";

// `@Coq("File.name")` makes a model method or type mean a Coq definition. These rules leave it no other meaning, such
// as a body or an invariant, that could contradict the definition. Its contract is proved of it, or listed as trusted.

const NUMBERS = ["boolean", "byte", "short", "char", "int", "long", "bigint"];

export function boundMethods({ program }: Contracts): MethodSymbol[] {
  return program.classes.flatMap(({ methods }) => methods.filter(({ coqBinding }) => coqBinding));
}

export function boundTypeOf(type: JavaType): ClassSymbol | undefined {
  return type.kind === "class" && type.symbol.fromSource && type.symbol.coqBinding ? type.symbol : undefined;
}

/** A bound method that gives a value of the type without being given one, which shows that there is one. */
export function makerOf(type: ClassSymbol): MethodSymbol | undefined {
  return type.methods.find(
    (each) =>
      each.coqBinding &&
      isStatic(each) &&
      boundTypeOf(each.resultType) === type &&
      each.parameters.every((parameter) => parameter.type.kind === "primitive"),
  );
}

export function checkCoqBindings(contracts: Contracts): Diagnostic[] {
  const types = contracts.program.classes.filter(({ coqBinding }) => coqBinding);
  return [...types, ...boundMethods(contracts)].flatMap((symbol) => {
    const { coqBinding, name } = symbol;
    if (!coqBinding) return [];
    if (!/^[A-Za-z][\w']*(?:\.[A-Za-z_][\w']*)+$/.test(coqBinding.definition ?? ""))
      return error(coqBinding.span, '@Coq takes a file of the proof folder and a name in it, as in @Coq("Sets.add")');
    const fault = "parameters" in symbol ? faultOfMethod(contracts, symbol) : faultOfType(contracts, symbol);
    return fault ? error(coqBinding.span, `${name} cannot be bound to Coq, as ${fault}`) : [];
  });
}

function faultOfType({ program }: Contracts, type: ClassSymbol): string | undefined {
  if (!type.modifiers.has("model") || (type.kind !== "class" && type.kind !== "interface"))
    return "it is not a model class or interface";
  const isDerived = type.superclass !== undefined && type.superclass.symbol.qualifiedName !== "java.lang.Object";
  if (isDerived || type.interfaces.length > 0) return "it has a supertype";
  if (type.typeParameters.length > 0) return "it is generic";
  if (type.isInner) return "it is an inner class that is not static";
  if (type.fields.length > 0) return "it has a field";
  if (type.methods.some(({ kind, isImplicit }) => kind === "constructor" && !isImplicit)) return "it has a constructor";
  const { invariants, constraints, initially } = program.classSpecOf(type);
  if (invariants.length + constraints.length + initially.length > 0)
    return "it has an invariant, a constraint or an initially clause";
  return makerOf(type) ? undefined : "none of its bound static methods makes one from numbers or from nothing";
}

function faultOfMethod({ program, hierarchy, methods, conduct }: Contracts, method: MethodSymbol): string | undefined {
  const { modifiers, owner, parameters, resultType } = method;
  if (method.kind !== "method" || !(modifiers.has("model") || owner.modifiers.has("model")))
    return "it is not a model method";
  if (program.bodyOf(method)) return "it has a body, which might differ from the definition";
  if (!modifiers.has("no_state")) return "it is not declared no_state";
  if (!isStatic(method) && !owner.coqBinding) return "it is neither static nor a method of a bound type";
  if (program.overriddenBy(method).length + hierarchy.overridersOf(method).length > 0)
    return "it overrides a method, or is overridden";
  const foreign = [...parameters.map(({ type }) => type), resultType].find(
    (type) => !(type.kind === "primitive" ? NUMBERS.includes(type.name) : boundTypeOf(type)),
  );
  if (foreign) return `${typeText(foreign)} is neither integral, boolean nor a bound type`;
  const { cases, modelPrograms } = methods.of(method);
  if (modelPrograms.length > 0) return "it has a model program";
  if (cases.some((each) => !each.mayReturn || (mayThrow(each) && speaksOfExceptions(each))))
    return "its contract provides for an exception";
  return conduct.mayReturnNew(method) ? "its contract allocates" : undefined;
}
