// An input of an abstract type may be of any class that keeps the type's contracts. A stand-in is the simplest such
// class: each method returns what a field holds. It is compiled with checks, so a wrong answer is noticed.

import type { Contracts } from "../contracts/contracts.js";
import { handlersOf } from "../contracts/events.js";
import { ancestorsOf } from "../contracts/hierarchy.js";
import { closureEventOf } from "../contracts/structure-checks.js";
import type { JavaFile } from "../runtime/instrument.js";
import { isAbstract, signatureIn } from "../types/algebra/members.js";
import { declaredType } from "../types/algebra/substitution.js";
import { isObject } from "../types/algebra/subtyping.js";
import { erasure, isReference, type JavaType, typeText } from "../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { announcerFile } from "./announcers.js";
import { type Catalogue, isConcrete, isReal } from "./catalogue.js";
import type { MethodName } from "./inputs.js";
import { classNameOf, methodNameOf } from "./names.js";

/** The JDK's interfaces for which a constant answer is a lawful one. */
const LAWLESS = /^java\.(util\.function\.\w+|lang\.(Runnable|AutoCloseable)|io\.Closeable|util\.concurrent\.Callable)$/;

/** The types and events of the given files that can have a stand-in, and those of the JDK that their members take or hold. */
export function typesWithStandIns({ classes, contracts }: Catalogue): ClassSymbol[] {
  const mentioned = (type: JavaType): ClassSymbol[] => {
    if (type.kind === "array") return mentioned(type.element);
    return type.kind === "class" ? [type.symbol, ...type.args.flatMap(mentioned)] : [];
  };
  const used = classes
    .flatMap(({ fields, methods }) => [...fields, ...methods.flatMap(({ parameters }) => parameters)])
    .flatMap(({ type }) => mentioned(type));
  const events = handlersOf(contracts.program, contracts.hierarchy).map(({ event }) => event);
  const types = [...new Set([...classes, ...used.filter(({ qualifiedName }) => LAWLESS.test(qualifiedName))])].filter(
    (each) => canStandIn(contracts, each),
  );
  return [...types, ...new Set(events.filter(({ nesting }) => nesting === "top"))];
}

function canStandIn(contracts: Contracts, symbol: ClassSymbol): boolean {
  const isHidden = (each?: ClassSymbol): boolean =>
    each !== undefined && (each.visibility === "private" || isHidden(each.enclosing));
  const isOpen = !isConcrete(symbol) && symbol.kind !== "annotation" && !symbol.modifiers.has("sealed");
  const isSimple = (each: ClassSymbol): boolean =>
    each.fromSource
      ? [...each.fields, ...each.methods].every(isReal)
      : LAWLESS.test(each.qualifiedName) || isObject(declaredType(each)) || each.methods.length === 0;
  const canAnswer = (method: MethodSymbol): boolean =>
    method.typeParameters.length === 0 &&
    !closureEventOf(method) &&
    contracts.methods.of(method).modelPrograms.length === 0;
  return (
    isOpen &&
    !symbol.isInner &&
    !isHidden(symbol) &&
    (symbol.kind === "interface" || parentConstructor(symbol) !== undefined) &&
    ancestorsOf(symbol).every(isSimple) &&
    abstractMethodsOf(contracts, symbol).every(canAnswer)
  );
}

/** Whether every answer keeps the type's contracts, so that its stand-in needs no checks. */
export function promisesNothing({ program, methods }: Contracts, symbol: ClassSymbol): boolean {
  if (symbol.kind === "event") return false;
  return ancestorsOf(symbol)
    .filter((each) => each.fromSource)
    .every((each) => {
      const { invariants, constraints } = program.classSpecOf(each);
      const cases = each.methods.filter(isAbstract).flatMap((method) => methods.of(method).cases);
      return (
        invariants.length + constraints.length === 0 && cases.every((one) => one.mayReturn && one.ensures.length === 0)
      );
    });
}

function parentConstructor(symbol: ClassSymbol): MethodSymbol | undefined {
  return symbol.methods.find((each) => each.kind === "constructor" && each.visibility !== "private");
}

function abstractMethodsOf({ program }: Contracts, symbol: ClassSymbol): MethodSymbol[] {
  const all = ancestorsOf(symbol).flatMap((owner) => owner.methods.filter((each) => each.kind === "method"));
  const overridden = new Set(all.flatMap((each) => program.overriddenBy(each, symbol)));
  const open = all.filter((each) => isAbstract(each) && isReal(each) && !overridden.has(each) && !isOfObject(each));
  const shape = (method: MethodSymbol): string =>
    `${method.name}(${signatureIn(declaredType(symbol), method).parameters.map((type) => typeText(erasure(type), true))})`;
  return [...new Map(open.map((each) => [shape(each), each])).values()];
}

function isOfObject(method: MethodSymbol): boolean {
  return (
    method.owner.kind === "interface" &&
    /^(equals\(java\.lang\.Object\)|hashCode\(\)|toString\(\))$/.test(answerKey(methodNameOf(method)))
  );
}

/** The methods for which a stand-in holds an answer. */
export function answeredBy(contracts: Contracts, symbol: ClassSymbol): MethodSymbol[] {
  return abstractMethodsOf(contracts, symbol).filter(({ resultType }) => resultType.kind !== "void");
}

/** What `Fixtures.answer` takes. */
export function answerKey({ name, parameters }: MethodName): string {
  return `${name}(${parameters.join(",")})`;
}

/** `Fixtures` finds the class and its fields by these names. */
export function standInFile(contracts: Contracts, symbol: ClassSymbol): JavaFile {
  if (symbol.kind === "event") return announcerFile(contracts.program.eventOf(symbol));
  const packageName = symbol.fromSource ? symbol.packageName : `standin.${symbol.packageName}`;
  const name = `${classNameOf(symbol).slice(symbol.packageName ? symbol.packageName.length + 1 : 0)}$$StandIn`;
  const text = (type: JavaType): string => typeText(type, true);
  const variables = symbol.typeParameters.map((each) => `${each.name} extends ${each.bounds.map(text).join(" & ")}`);
  const self = declaredType(symbol);
  const parent = parentConstructor(symbol);
  const zero = (type: JavaType): string =>
    isReference(type) ? `(${text(type)}) null` : text(type) === "boolean" ? "false" : `(${text(type)}) 0`;
  const members = abstractMethodsOf(contracts, symbol).flatMap((method) => {
    const { parameters, result } = signatureIn(self, method);
    const nullable = (type: JavaType, isNonNull: boolean): string =>
      isReference(type) && !isNonNull ? "/*@ nullable @*/ " : "";
    const formals = parameters.map(
      (type, i) => `${nullable(type, method.parameters[i]?.nullness.nonNull ?? false)}${text(type)} p${i}`,
    );
    const header = `public ${nullable(result, method.resultNullness.nonNull)}${text(result)} ${method.name}(${formals.join(", ")})`;
    if (result.kind === "void") return [`${header} {}`];
    const field = `answer$${answerKey(methodNameOf(method)).replace(/[(),.[\]]/g, "$$")}`;
    return [`public ${nullable(result, false)}${text(result)} ${field};`, `${header} { return ${field}; }`];
  });
  const lines = [
    ...(packageName ? [`package ${packageName};`, ""] : []),
    `final class ${name}${variables.length > 0 ? `<${variables.join(", ")}>` : ""} ${symbol.kind === "interface" ? "implements" : "extends"} ${text(self)} {`,
    ...(parent
      ? [`  ${name}() throws Throwable { super(${parent.parameters.map(({ type }) => zero(type)).join(", ")}); }`]
      : []),
    ...members.map((line) => `  ${line}`),
    "}",
  ];
  return { packageName, name: `${name}.java`, text: `${lines.join("\n")}\n` };
}
