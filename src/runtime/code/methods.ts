import { outermost } from "../../contracts/hierarchy.js";
import { isStatic } from "../../types/algebra/members.js";
import { SourceClass } from "../../types/declarations/source-class.js";
import { SourceMethod } from "../../types/declarations/source-members.js";
import { isClass } from "../../types/model/java-type.js";
import type { Block } from "../../types/model/statements.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { contextOfHandler } from "../events/announcements.js";
import {
  defaultValueOf,
  displayName,
  LIBRARY,
  sourceType,
  throwsList,
  typeParameterList,
} from "../output/java-text.js";
import { Wrapping } from "./bodies.js";
import { resultIn } from "./returns.js";
import { type CodeScope, called, type Nest, type Switches, specScopeIn } from "./scope.js";
import { sequence, statement } from "./statements.js";

export function isSkipped(declared: ClassSymbol | MethodSymbol | undefined): boolean {
  if (!declared) return false;
  const isMarked =
    (declared instanceof SourceClass || declared instanceof SourceMethod) && declared.marks.names.has("skiprac");
  return isMarked || isSkipped("owner" in declared ? declared.owner : declared.enclosing);
}

/** The scope of a method's code, or of a class's initialisers. */
export function codeScopeIn(
  nest: Nest,
  declared: ClassSymbol | MethodSymbol,
  hasSelf: boolean,
  isProved = false,
): CodeScope {
  const { text, companion, withDefaults, renamed, ghostCells } = nest;
  const {
    checks: isAsked = true,
    codeMath = "safe",
    arithmeticFailure,
    javaChecks = false,
  } = companion.compilation.options;
  const isOn = isAsked && !isSkipped(declared);
  const claims = isOn && !isProved;
  const isSafe = (declared.codeMath ?? codeMath) === "safe" && arithmeticFailure !== "quiet";
  const checks: Switches = {
    claims,
    assumptions: isOn,
    nullness: claims && withDefaults,
    overflow: claims && withDefaults && isSafe,
    java: claims && javaChecks,
  };
  const [owner, caller] =
    "owner" in declared ? [declared.owner, displayName(declared)] : [declared, declared.qualifiedName];
  const shared = { text, companion, withDefaults, renamed, ghostCells };
  return { ...shared, owner, caller, checks, spec: specScopeIn(shared, declared, hasSelf), provided: [] };
}

/** Only code of the same top-level class can call a private method, so its callers may all be proved. */
function isCalledSafely({ companion }: Nest, method: MethodSymbol): boolean {
  const { contracts, options } = companion.compilation;
  const { program, hierarchy } = contracts;
  const isProved = (each: MethodSymbol | ClassSymbol): boolean => options.proved?.has(each) === true;
  return (
    method.visibility === "private" &&
    program.classes
      .filter((each) => outermost(each) === companion.top && each.kind !== "event")
      .every(
        (owner) =>
          (isProved(owner) || program.initializersOf(owner, "static").length === 0) &&
          owner.methods.every(
            (each) => hierarchy.codeOf(each).length === 0 || (isProved(each) && isTotalOrExecutable(each)),
          ),
      )
  );
  function isTotalOrExecutable(each: MethodSymbol): boolean {
    return contracts.methods.of(each).cases.every(({ prelude }) => prelude.every(({ kind }) => kind !== "forall"));
  }
}

export function methodBody(nest: Nest, method: SourceMethod, code: Block): void {
  const { text, companion } = nest;
  const { contracts, options } = companion.compilation;
  const lists = options.javaChecks ? contracts.methods.of(method).cases.flatMap(({ exceptions }) => exceptions) : [];
  const handled = contextOfHandler(nest, method);
  const provided = [
    ...lists.flatMap(({ source, types }) => (source === "written" ? types : [])),
    ...handled.thrown,
  ].map(({ symbol }) => symbol);
  const isBuilding = method.kind === "constructor";
  const base = { ...codeScopeIn(nest, method, !isStatic(method)), provided, isBuilding, closure: handled.closure };
  const wrapping = new Wrapping(base, code.span, code, method);
  const { body } = wrapping;
  body.declarations.unshift(...handled.declarations);
  // A proof holds only where its precondition does, so the checks must be able to tell.
  const isProved = options.proved?.has(method) === true && !wrapping.checks?.hasUnknownPrecondition;
  const { resultType: type } = method;
  const scope: CodeScope = {
    ...wrapping.scope,
    checks: codeScopeIn(nest, method, false, isProved).checks,
    exit: { kind: "method", type, resultName: body.resultName, pending: [] },
  };
  const resultDeclaration =
    type.kind === "void" ? "" : ` ${sourceType(type)} ${body.resultName} = ${defaultValueOf(type)};`;
  if (isBuilding) constructorBody(scope, wrapping, method, code);
  else {
    const inside = { start: code.span.start + 1, end: code.span.end - 1 };
    text.wrap(
      inside,
      () => wrapping.opening(resultDeclaration),
      () => sequence(scope, code.statements),
      () => wrapping.closing(),
    );
  }
  wrapping.finish(resultIn(companion, body.resultName, type), {
    isProved,
    isCalledSafely: isProved && isCalledSafely(nest, method),
  });
}

/**
 * Nothing may stand before `super(…)`, and initialisers run before the body. So a constructor that has either checks
 * its start in the arguments of a call to a private twin, which has the body.
 */
function constructorBody(scope: CodeScope, wrapping: Wrapping, method: SourceMethod, code: Block): void {
  const { text, companion } = scope;
  const { program } = companion.compilation.contracts;
  const { owner, parameters, declaration } = method;
  const { body } = wrapping;
  const { start, end } = code.span;
  const written = code.statements.filter(({ span }) => span.start > start && span.end <= end);
  const [first] = written;
  const chained = first?.kind === "constructorCall" ? first : undefined;
  const isPlainHeir =
    !owner.superclass ||
    ["Object", "Record", "Enum"].some((name) => owner.superclass && isClass(owner.superclass, `java.lang.${name}`));
  const isSplit = chained?.which === "this" || !isPlainHeir || program.initializersOf(owner, "instance").length > 0;
  const declared = parameters.map(({ type, name }) => `${sourceType(type)} ${name}`);
  const isCanonical = (): boolean => body.isWrapped && declaration.isCompact;
  if (declaration.isCompact) {
    const list = method.isVarargs
      ? [...declared.slice(0, -1), declared.at(-1)?.replace(/\[\] (?=\S+$)/, "... ")]
      : declared;
    text.insert(method.span.end, () => (isCanonical() ? `(${list.join(", ")})` : ""));
  }
  text.insert(start + 1, () => {
    if (!isSplit || !body.isWrapped) return "";
    // No call of the user's can match a char, a boolean and an activation by accident.
    const args = ["'$'", "true", wrapping.entering(), ...parameters.map(({ name }) => name)];
    const twin = ["char $twin", "boolean $checked", `final ${LIBRARY}.Activation ${body.name}`, ...declared];
    return ` this(${args.join(", ")}); } private ${typeParameterList(method.typeParameters)}${owner.name}(${twin.join(", ")})${throwsList(method.thrown)} {`;
  });
  if (chained) statement({ ...scope, spec: { ...scope.spec, self: undefined } }, chained);
  const born = companion.compilation.tracksWrites ? ` ${called(scope, "born", "this")};` : "";
  const assignments = parameters.map(({ name }) => `this.${name} = ${name}; `).join("");
  text.wrap(
    { start: chained?.span.end ?? start + 1, end: end - 1 },
    () => wrapping.opening(born, isSplit) + (isCanonical() ? " if (true) {" : ""),
    () => sequence(scope, chained ? written.slice(1) : written),
    () => (isCanonical() ? `} ${assignments}` : "") + wrapping.closing(),
  );
}
