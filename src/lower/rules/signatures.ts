import { outermost } from "../../contracts/hierarchy.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, or, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import { erasure, isReference, type JavaType, rawType, typeText } from "../../types/model/java-type.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol, Nullness } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { libraryClaim, type Obligation } from "../core/obligations.js";
import type { Activation } from "../spec/case-terms.js";
import { hasNoNullElement } from "../values/access.js";
import type { State } from "../values/heap.js";
import { NULL } from "../values/sorts.js";
import { trustNullness } from "../values/trusted-nullness.js";
import { hasType, isNonNull } from "../values/typing.js";

// What a method's header says, apart from its cases.

export function signatureOf(method: MethodSymbol): string {
  const parameters = method.parameters.map((parameter) => typeText(erasure(parameter.type), true));
  return `${method.owner.qualifiedName}.${method.name}(${parameters.join(",")})`;
}

export function hasFullElements(
  lowering: Lowering,
  state: State,
  value: Term,
  type: JavaType,
  nullness: Nullness,
): Term {
  return nullness.nonNullElements ? or(equal(value, NULL), hasNoNullElement(lowering, state, value, type)) : TRUE;
}

export function meetsNullness(lowering: Lowering, state: State, value: Term, type: JavaType, nullness: Nullness): Term {
  return and(nullness.nonNull ? isNonNull(value) : TRUE, hasFullElements(lowering, state, value, type, nullness));
}

export function acceptsArguments(
  lowering: Lowering,
  state: State,
  method: MethodSymbol,
  { receiver, args }: Activation,
): Term {
  const accepts = (value: Term, { type, nullness }: LocalSymbol): Term =>
    and(hasType(lowering, value, type), meetsNullness(lowering, state, value, type, nullness));
  return and(
    receiver ? lowering.types.isInstance(receiver, rawType(method.owner)) : TRUE,
    ...method.parameters.map((parameter, i) => (args[i] ? accepts(args[i], parameter) : TRUE)),
  );
}

export function givesResult(lowering: Lowering, state: State, method: MethodSymbol, result: Term): Term {
  return meetsNullness(lowering, state, result, method.resultType, method.resultNullness);
}

export function nullArgument(method: MethodSymbol, parameter: LocalSymbol, span: Span): Obligation {
  const message = `The argument for ${parameter.name} may be null, and ${method.name} does not declare it nullable.`;
  return { kind: "NullFormal", message, span, clause: parameter.span, detail: `${parameter.name} in ${method.name}` };
}

/** A class stands for its static initialisation, and an event for its `assumes` block. */
export function trustUnboundedArithmetic(lowering: Lowering, code: MethodSymbol | ClassSymbol): void {
  if (code.codeMath !== "bigint" || code.modifiers.has("model")) return;
  const name = "parameters" in code ? signatureOf(code) : code.qualifiedName;
  lowering.trust({ kind: "option", message: `integers in ${name} are taken to have no bounds`, span: code.span });
}

/** Records a contract that no verified body backs. */
export function trustContract(lowering: Lowering, method: MethodSymbol): void {
  const { program, methods } = lowering.contracts;
  const name = signatureOf(method);
  if (!method.owner.fromSource) {
    const isRoot = method.kind === "constructor" && method.owner.qualifiedName === "java.lang.Object";
    const { cases, isWritten } = methods.of(method);
    // A header alone can claim purity, and any constructor claims its class's invariants.
    const claim = libraryClaim(
      `the library contract of ${name}`,
      method.span,
      ...(isWritten ? cases.map(({ span }) => span) : []),
      method.kind === "constructor" ? method.owner.span : undefined,
    );
    if (claim.isOwn || (isWritten && !isRoot && !isJmlClass(method.owner))) lowering.trust(claim);
    else if (!method.isImplicit) trustNullness(lowering, method.owner, method.resultNullness, `the result of ${name}`);
    return;
  }
  const hasNoImplementation = !method.modifiers.has("abstract") || method.modifiers.has("model");
  if (hasNoImplementation && !method.isImplicit && !program.bodyOf(method) && methods.of(method).isWritten) {
    lowering.trust({ kind: "bodiless", message: `the contract of ${name}, which has no body`, span: method.span });
  }
}

/** A failure after a call into the library may be due only to that method's lack of a contract. */
export function noteMissingContract({ code, contracts }: Lowering, method: MethodSymbol): void {
  const { owner, parameters, resultType } = method;
  if (owner.fromSource || contracts.methods.of(method).isWritten) return;
  const effects = `write anything${isReference(resultType) && !method.resultNullness.nonNull ? ", return null" : ""} or throw`;
  const file = `DIR/${outermost(owner).qualifiedName.replaceAll(".", "/")}.jml`;
  const modifiers = [method.visibility, ...(isStatic(method) ? ["static"] : [])];
  const name = method.kind === "constructor" ? owner.name : `${typeText(resultType)} ${method.name}`;
  const header = `${modifiers.join(" ")} ${name}(${parameters.map((each) => `${typeText(each.type)} ${each.name}`).join(", ")});`;
  code.note(
    `${signatureOf(method)} has no contract, so it may ${effects}. If that is the cause, declare it in ${file}, as in \`/*@ public normal_behavior assignable \\nothing; ensures …; @*/ ${header}\`, and pass --specs-path DIR.`,
  );
}
