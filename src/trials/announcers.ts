// A handler runs only when its event is announced. An event's stand-in announces it, with a body that does nothing.

import type { JavaFile } from "../runtime/instrument.js";
import { isReference, typeText, VOID } from "../types/model/java-type.js";
import type { EventDeclaration } from "../types/model/specifications.js";
import type { LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { ANNOUNCE } from "./inputs.js";

/** A static method of the event that takes its context, and then what the body returns. */
export function announcerOf({ symbol, context, resultType, resultNullness }: EventDeclaration): MethodSymbol {
  const result: LocalSymbol = {
    kind: "local",
    role: "parameter",
    name: "result",
    type: resultType,
    nullness: resultNullness,
    isFinal: true,
  };
  return {
    kind: "method",
    name: ANNOUNCE,
    owner: symbol,
    modifiers: new Set(["static"]),
    visibility: "public",
    specVisibility: "public",
    typeParameters: [],
    parameters: resultType.kind === "void" ? context : [...context, result],
    isVarargs: false,
    resultType: VOID,
    resultNullness,
    thrown: [],
    isImplicit: true,
  };
}

/** From the texts of an announcer's arguments. */
export function announcementText({ symbol, context }: EventDeclaration, args: readonly string[]): string {
  const [given, result] = [args.slice(0, context.length), args[context.length]];
  return `announce ${symbol.qualifiedName}(${given.join(", ")}) {${result === undefined ? "" : ` return ${result}; `}}`;
}

/** The harness finds the class and its method by these names. */
export function announcerFile(event: EventDeclaration): JavaFile {
  const { packageName, name } = event.symbol;
  const { parameters } = announcerOf(event);
  const formals = parameters.map(
    ({ type }, i) => `${isReference(type) ? "/*@ nullable @*/ " : ""}${typeText(type, true)} p${i}`,
  );
  const statement = announcementText(
    event,
    parameters.map((_, i) => `p${i}`),
  );
  const text = `${packageName && `package ${packageName};`}
final class ${name}$$StandIn {
  //@ signals_only Throwable;
  static void run(${formals.join(", ")}) throws Throwable { ${statement}; }
}
`;
  return { packageName, name: `${name}$$StandIn.java`, text };
}
