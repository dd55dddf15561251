import { ancestorsOf } from "../../contracts/hierarchy.js";
import { spanOf } from "../../contracts/method-contracts.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import { SourceClass } from "../../types/declarations/source-class.js";
import { SourceMethod } from "../../types/declarations/source-members.js";
import { rawType } from "../../types/model/java-type.js";
import type { Initializer } from "../../types/model/program.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { type Complaint, claimed, suspended } from "../checks/clauses.js";
import { invariantCheck, nullFieldChecks } from "../checks/invariants.js";
import { bindings, eventClass } from "../events/declarations.js";
import { displayName, sourceType } from "../output/java-text.js";
import { checkedInvariants } from "../selection.js";
import { spec } from "../spec/expressions.js";
import { scopeOf } from "../spec/scope.js";
import { isUsers } from "../tracking.js";
import { ghostAssignment } from "./annotations.js";
import { initializerBlock } from "./bodies.js";
import { noteCall, writtenArguments } from "./calls.js";
import { expression, nonNull } from "./expressions.js";
import { codeScopeIn, methodBody } from "./methods.js";
import { type CodeScope, called, type Nest, selfText, siteAt } from "./scope.js";

export function anonymousClass(nest: Nest, symbol: ClassSymbol, creation: Span): void {
  classBody(nest, symbol, creation.end - 1);
}

export function declaredClass(nest: Nest, symbol: ClassSymbol): void {
  if (!(symbol instanceof SourceClass) || symbol.modifiers.has("model")) return;
  const { span } = symbol.declaration;
  if (span.file !== nest.text.file) return;
  if (symbol.kind === "event") eventClass(nest, symbol, symbol.declaration);
  else classBody(nest, symbol, nest.text.code.lastIndexOf("}", span.end - 1));
}

/** `close` is the offset of its closing brace. */
export function classBody(nest: Nest, owner: ClassSymbol, close: number): void {
  const { text, companion } = nest;
  const { contracts, tracksWrites, withSelfMethod, withOuterMethod, options } = companion.compilation;
  const { program } = contracts;
  if (owner.kind === "annotation") return;
  const isProved = (which: "static" | "instance"): boolean =>
    which === "static"
      ? options.proved?.has(owner) === true
      : owner.methods.every((each) => each.kind !== "constructor" || options.proved?.has(each));
  const scopes = {
    static: codeScopeIn(nest, owner, false, isProved("static")),
    instance: { ...codeScopeIn(nest, owner, true, isProved("instance")), isBuilding: true },
  };
  const initializers = (["static", "instance"] as const).flatMap((which) =>
    program.initializersOf(owner, which).map((node) => ({ which, node })),
  );
  const constants = initializers.filter(({ node }) => node.kind === "field" && node.field.isEnumConstant);
  for (const { which, node } of constants) initializer(scopes[which], node, close);
  const top = afterConstants(nest, owner, text.partner(close) + 1, constants.at(-1)?.node.span.end);
  const isRoot = owner.kind !== "interface" && owner.kind !== "record" && !owner.superclass?.symbol.fromSource;
  if (tracksWrites && isRoot) text.insert(top, ` { ${called(nest, "born", "this")}; }`);

  for (const { which, node } of initializers)
    if (!constants.some((each) => each.node === node)) initializer(scopes[which], node, close);
  for (const method of owner.methods) {
    const code = method instanceof SourceMethod && !method.modifiers.has("model") ? program.bodyOf(method) : undefined;
    if (method instanceof SourceMethod && code?.span.file === text.file) methodBody(nest, method, code);
  }
  for (const member of owner instanceof SourceClass ? owner.memberClasses : []) declaredClass(nest, member);
  bindings(nest, owner);
  if (scopes.static.checks.assumptions) listUnchecked(nest, owner);
  if (scopes.instance.checks.claims) afterImplicitConstructor(scopes.instance, close);
  if (scopes.static.checks.claims) afterInitialization(scopes.static, close);
  text.insert(close, () => {
    const { compilation } = companion;
    const outer =
      withOuterMethod.has(owner) && owner.enclosing ? selfText(scopes.instance, owner.enclosing) : undefined;
    return [
      withSelfMethod.has(owner)
        ? `private java.lang.Object ${compilation.selfMethodOf(owner)}() { return this; } `
        : "",
      outer ? `private java.lang.Object ${compilation.outerMethodOf(owner)}() { return ${outer}; } ` : "",
    ].join("");
  });
}

/** Where members may be added. An enum's constants may lack their semicolon. */
function afterConstants({ text }: Nest, owner: ClassSymbol, top: number, lastConstant = top): number {
  if (owner.kind !== "enum" || owner.nesting === "anonymous") return top;
  const next = text.skipSpace(lastConstant);
  const end = text.code[next] === "," ? next + 1 : lastConstant;
  text.insert(end, ";");
  return end;
}

/** Runs a call as part of initialisation. An interface can do that only in a field. */
function whileInitializing({ text, owner }: CodeScope, at: number, isOfClass: boolean, call: string): void {
  if (owner.kind === "interface")
    text.insert(at, ` boolean $initialized${at}$${call.replace(/^.*?_(\d+)\(.*$/, "$1")} = ${call};`);
  else text.insert(at, ` ${isOfClass ? "static " : ""}{ ${call}; } `);
}

function initializer(scope: CodeScope, node: Initializer, close: number): void {
  const { text, companion, owner } = scope;
  if (node.kind === "block") {
    if (!text.isInComment(node.span.start)) initializerBlock(scope, node);
    return;
  }
  const { field, value, span } = node;
  if (field.constant !== undefined || field.modifiers.has("model")) return;
  if (field.isEnumConstant && value.kind === "new") {
    noteCall(scope, value.method, span);
    for (const each of writtenArguments(value)) expression(scope, each);
    if (value.method.owner.nesting === "anonymous") anonymousClass(scope, value.method.owner, span);
  } else if (field.modifiers.has("ghost")) {
    if (companion.compilation.options.checks === false) return;
    const hasPlace = isStatic(field) ? !owner.isInner : owner.kind !== "interface" && owner.kind !== "record";
    const target = {
      kind: "field",
      field,
      type: field.type,
      span,
      target: { kind: "this", of: owner, type: rawType(owner), span },
    } as const;
    if (!hasPlace) {
      companion.compilation.notExecutable(span, "the initial value of this ghost field");
      return;
    }
    const lines = ghostAssignment(
      scope.spec,
      { kind: "assign", form: "plain", type: field.type, span, target, value },
      false,
    );
    whileInitializing(
      scope,
      span.file === text.file ? span.start : close,
      isStatic(field),
      companion.hook("ghost", "boolean", [...lines, "return true;"]),
    );
  } else if (scope.checks.nullness && field.nullness.nonNull)
    nonNull(
      scope,
      value,
      "PossiblyNullInitialization",
      `null initialization of non_null field ${field.name}`,
      siteAt(scope, field.span ?? span),
    );
  else expression(scope, value);
}

function atClass({ companion, owner }: CodeScope): Complaint {
  return (kind, message, clause) => `violated("${kind}", ${message}, ${companion.site(spanOf(owner), clause)});`;
}

/** A constructor that is not written does nothing after the initialisers, so the last of those can check its end. */
function afterImplicitConstructor(scope: CodeScope, close: number): void {
  const { companion, owner, withDefaults, text } = scope;
  const { contracts } = companion.compilation;
  const method = owner.methods.find(({ kind, isImplicit }) => kind === "constructor" && isImplicit);
  const { self = "null" } = scope.spec;
  if (!method) return;
  const [owners, complain] = [ancestorsOf(owner), atClass(scope)];
  const occasion = {
    kind: "InvariantExit",
    message: `invariant is false on leaving method ${displayName(method)}`,
    complain,
  };
  const initially = owners
    .flatMap((each) => contracts.program.classSpecOf(each).initially)
    .filter(({ span }) => isUsers(span));
  const lines = [
    ...(withDefaults ? nullFieldChecks(companion, owner, self, complain) : []),
    ...checkedInvariants(contracts, withDefaults)
      .filter((each) => !each.isStatic && owners.includes(each.owner))
      .flatMap((each) => invariantCheck(companion, each, self, occasion)),
    ...initially.flatMap(({ owner: declarer, expression: clause, span }) => {
      const claim = {
        kind: "Initially",
        noun: "initially clause",
        message: "initially clause is false at exit from constructor",
        span,
      };
      return claimed(companion, spec(scopeOf(companion, declarer, self), clause), claim, complain);
    }),
  ];
  if (lines.length === 0) return;
  const check = companion.hook("built", "void", suspended(lines));
  if (owner.kind !== "record") {
    text.insert(close, ` { ${check}; } `);
    return;
  }
  text.insert(close, ` ${recordConstructor(method, check)} `);
}

function recordConstructor(
  { owner, parameters, isVarargs, visibility }: ClassSymbol["methods"][number],
  check: string,
): string {
  const list = parameters.map(({ type, name }) => `${sourceType(type)} ${name}`).join(", ");
  const assignments = parameters.map(({ name }) => `this.${name} = ${name}; `).join("");
  return `${visibility === "package" ? "" : visibility} ${owner.name}(${isVarargs ? list.replace(/\[\] (?=\S+$)/, "... ") : list}) { ${assignments}${check}; }`;
}

function afterInitialization(scope: CodeScope, close: number): void {
  const { companion, owner, withDefaults } = scope;
  if (owner.isInner) return;
  const complain = atClass(scope);
  const occasion = {
    kind: "StaticInit",
    message: "static initialization may not be correct: invariant is false",
    complain,
  };
  const lines = [
    ...(withDefaults ? nullFieldChecks(companion, owner, undefined, complain) : []),
    ...checkedInvariants(companion.compilation.contracts, withDefaults)
      .filter((each) => each.isStatic && each.owner === owner)
      .flatMap((each) => invariantCheck(companion, each, "null", occasion)),
  ];
  if (lines.length > 0)
    whileInitializing(
      scope,
      close,
      true,
      companion.hook("initialized", "boolean", [...suspended(lines), "return true;"]),
    );
}

function listUnchecked({ companion: { compilation } }: Nest, owner: ClassSymbol): void {
  const { axioms, unsupported } = compilation.contracts.program.classSpecOf(owner);
  for (const { span } of axioms) compilation.notExecutable(span, "an axiom");
  for (const { span, construct } of unsupported) compilation.notExecutable(span, construct);
}
