import { type MethodCase, misuseExceptions } from "../../contracts/cases.js";
import { isImmutable } from "../../contracts/footprints.js";
import { ancestorsOf, isOverridable } from "../../contracts/hierarchy.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { nodesOf, withoutConversions } from "../../contracts/trees.js";
import { positionAt, type Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Call, Expression, New } from "../../types/model/expressions.js";
import { isClass, isJdkClass } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { claimed, suspended } from "../checks/clauses.js";
import { attempt, displayName, quoted, when } from "../output/java-text.js";
import { applies, clauseScope, isTotal, someCaseApplies } from "../spec/calls.js";
import { spec } from "../spec/expressions.js";
import { frameOf } from "../spec/locations.js";
import type { SpecScope } from "../spec/scope.js";
import { type Code, fromJava, object } from "../spec/values.js";
import { isBounded } from "../tracking.js";
import { noteAccident } from "./accidents.js";
import { anonymousClass } from "./classes.js";
import { allocated, assigns, dereferenced, expression, hold, isPolymorphic } from "./expressions.js";
import { type CodeScope, passThrough, siteAt } from "./scope.js";

const CONTAINERS = /^java\.(util\.(Collection|Map)|lang\.AbstractStringBuilder)$/;

/** The written arguments. Variable arguments are packed in an array that has the call's own span. */
export function writtenArguments({ args, span }: { args: readonly Expression[]; span: Span }): Expression[] {
  const last = args.at(-1);
  const isPacked = last?.kind === "arrayLiteral" && last.span.start <= span.start;
  return isPacked ? [...args.slice(0, -1), ...last.elements] : [...args];
}

/** Lists the call for the library's `Callers`, and gives the place of its parenthesis. */
export function noteCall(scope: CodeScope, method: MethodSymbol, span: Span): Span {
  const { text, companion } = scope;
  const close = text.code.lastIndexOf(")", span.end - 1);
  const place = close > span.start && method.kind === "method" ? { ...span, start: text.partner(close) } : span;
  if (companion.compilation.options.checks === false || !method.owner.fromSource) return place;
  const lines = [span.start, place.start, span.end].map((offset) => positionAt(span.file, offset).line);
  const name = method.kind === "constructor" ? "<init>" : method.name;
  companion.constant(
    "String",
    "CALL",
    quoted([name, ...lines, scope.caller, companion.siteText(place)].join("\u0002")),
  );
  return place;
}

export function call(scope: CodeScope, node: Call): void {
  const { method, span } = node;
  const { contracts, tracksWrites, options } = scope.companion.compilation;
  const place = noteCall(scope, method, span);
  if (options.checks === false || isPolymorphic(node)) {
    for (const each of operandsOf(node)) expression(scope, each);
    return;
  }
  noteMisuses(scope, method, span);
  const inside = (): void => operands(scope, node, place);
  if (tracksWrites && !method.owner.fromSource && mayAllocate(method, contracts.methods.of(method).cases))
    allocated(scope, node, inside);
  else inside();
}

export function creation(scope: CodeScope, node: New): void {
  const { method, span } = node;
  const { owner } = method;
  noteCall(scope, method, span);
  noteMisuses(scope, method, span);
  const inside = (): void => {
    if (node.outer) dereferenced(scope, node.outer);
    for (const each of writtenArguments(node)) expression(scope, each);
    if (owner.nesting === "anonymous") anonymousClass(scope, owner, span);
  };
  // The objects of the other classes say themselves that they are new, before their constructors run.
  if (!owner.fromSource || owner.kind === "record") allocated(scope, node, inside);
  else inside();
}

function operandsOf(node: Call): Expression[] {
  return [...(node.receiver ? [node.receiver] : []), ...writtenArguments(node)];
}

/** What a library makes is not seen being made. Taking too much for new can only hide a violation. */
function mayAllocate({ resultType, name }: MethodSymbol, cases: readonly MethodCase[]): boolean {
  if (resultType.kind !== "class") return resultType.kind === "array";
  const isReceiver = nodesOf(cases.flatMap(({ ensures }) => ensures.map((each) => each.expression))).some(
    (each) => each.kind === "binary" && each.left.kind === "result" && each.right.kind === "this",
  );
  return !isReceiver && !isImmutable(resultType) && (name === "clone" || !isClass(resultType, "java.lang.Object"));
}

function noteMisuses(scope: CodeScope, method: MethodSymbol, span: Span): void {
  if (!scope.checks.java) return;
  const { misuses = [] } = scope.companion.compilation.contracts.methods.of(method);
  for (const { qualifiedName } of new Set(misuses.flatMap(misuseExceptions)))
    noteAccident(
      scope,
      span,
      qualifiedName,
      "Precondition",
      `precondition is false: ${displayName(method)} rejects this call`,
    );
}

/** A callee checks its own precondition, unless it is compiled, or is one of several that may accept more. */
function needsPrecondition(scope: CodeScope, method: MethodSymbol): boolean {
  const { methods, program, hierarchy } = scope.companion.compilation.contracts;
  if (!(isJdkClass(method.owner) ? scope.checks.java : scope.checks.claims)) return false;
  const { cases, misuses = [] } = methods.of(method);
  if (isTotal(cases) || misuses.length > 0) return false;
  if (!method.owner.fromSource) return true;
  if (!isOverridable(method)) return !program.bodyOf(method);
  const overriders = hierarchy.overridersOf(method);
  const acceptsMore = (each: MethodSymbol): boolean => each.isImplicit || methods.ownCases(each).length > 0;
  return overriders.some(acceptsMore) || (overriders.length === 0 && !program.bodyOf(method));
}

/** The cases of a library method that write an array. */
function arrayWrites({ companion, checks }: CodeScope, method: MethodSymbol): MethodCase[] {
  const { contracts, tracksWrites } = companion.compilation;
  if (!tracksWrites || !checks.assumptions || method.owner.fromSource) return [];
  return contracts.methods
    .of(method)
    .cases.filter(({ frames }) =>
      frames.some((each) => isBounded(each) && each.locations.some(({ kind }) => kind === "elements")),
    );
}

function changesContainer({ companion, checks }: CodeScope, { method, receiver }: Call): boolean {
  const { contracts, tracksWrites } = companion.compilation;
  if (
    !tracksWrites ||
    !checks.assumptions ||
    method.owner.fromSource ||
    receiver?.type.kind !== "class" ||
    receiver.kind === "this"
  )
    return false;
  if (!ancestorsOf(receiver.type.symbol).some(({ qualifiedName }) => CONTAINERS.test(qualifiedName))) return false;
  return contracts.methods
    .of(method)
    .cases.some(({ frames }) =>
      frames.some(({ locations }) => locations.some((each) => each.kind === "field" && each.target?.kind === "this")),
    );
}

function operands(scope: CodeScope, node: Call, place: Span): void {
  const { method, receiver } = node;
  const written = operandsOf(node);
  const edit = (each: Expression): void => {
    if (each !== receiver || isStatic(method)) expression(scope, each);
    else if (!changesContainer(scope, node)) dereferenced(scope, each);
    else {
      const name = scope.text.code.slice(each.span.start, each.span.end).replace(/\s+/g, " ");
      passThrough(scope, each.span, "changing", () => dereferenced(scope, each), quoted(name), siteAt(scope, place));
    }
  };
  const isFunction = (each: Expression): boolean =>
    nodesOf([each]).some(({ kind }) => kind === "lambda" || kind === "methodReference");
  const last = written.findLast((each) => !isFunction(each) && !(each === receiver && each.kind === "this"));
  const [isDemanding, writes] = [needsPrecondition(scope, method), arrayWrites(scope, method)];
  if (!last || method.isVarargs || node.isSuper || (!isDemanding && writes.length === 0)) {
    written.forEach(edit);
    return;
  }
  const isSettled = (each: Expression): boolean =>
    each.kind === "literal" || each.kind === "this" || (each.kind === "local" && !written.some(assigns));
  const sourceOf = (each: Expression): Expression =>
    each.kind === "convert" && each.how !== "erased" && each.span.start === each.operand.span.start
      ? sourceOf(each.operand)
      : each;
  const held = written.filter((each) => !isFunction(each) && !isSettled(withoutConversions(each)));
  const { companion } = scope;
  const site = companion.site(place);
  const values = held.map((each) => ({ each, variable: companion.variable("Object", "operand") }));
  const replaced = new Map(
    values.map(({ each, variable }) => [sourceOf(each), fromJava(variable, sourceOf(each).type)]),
  );
  const caller: SpecScope = { ...scope.spec, replaced, math: "java", isQuiet: true };
  const [self, args] = [
    receiver && !isStatic(method) ? spec(caller, receiver) : undefined,
    node.args.map((each) => spec(caller, each)),
  ];
  const lines = callerChecks(
    {
      ...scope.spec,
      local: () => undefined,
      past: undefined,
      outer: undefined,
      self: self?.text,
      isQuiet: isJdkClass(method.owner),
    },
    node,
    place,
    args,
    isDemanding,
    writes,
  );
  if (lines.length === 0) {
    written.forEach(edit);
    return;
  }
  const takes = values.toReversed().map(({ variable }) => `${companion.declaration(variable)} = take(${site});`);
  const check = companion.hook("call", "boolean", [
    ...takes,
    ...when(self ? `${self.text} != null` : "true", suspended(lines)),
    "return true;",
  ]);
  for (const each of written) {
    const kept = (): void =>
      held.includes(each) ? hold(scope, each, companion.qualified(site), () => edit(each)) : edit(each);
    if (each === last) passThrough(scope, each.span, "then", kept, check);
    else kept();
  }
}

function callerChecks(
  scope: SpecScope,
  { method }: Call,
  place: Span,
  args: readonly Code[],
  isDemanding: boolean,
  writes: readonly MethodCase[],
): string[] {
  const { companion } = scope;
  const { cases } = companion.compilation.contracts.methods.of(method);
  const holds = isDemanding ? someCaseApplies(scope, cases, args) : object("true");
  const complain = (kind: string, message: string): string =>
    `violated("${kind}", ${message}, ${companion.site(place, spanOf(method))});`;
  const isExecutable = !scope.isQuiet || !companion.mayBeUnknown(holds.text);
  const frames = writes.flatMap((each) => {
    const entered = applies({ ...clauseScope(scope, each.origin, args), isQuiet: true }, each);
    const demands = each.frames
      .filter(isBounded)
      .slice(0, 1)
      .flatMap((clause) => {
        const { frame, lines } = frameOf(entered.scope, clause);
        return [...lines, `${frame}.demand(${companion.site(place)}, ${quoted(`what ${method.name} writes`)});`];
      });
    return attempt(when(entered.holds.text, demands), "");
  });
  return [
    ...(isExecutable
      ? claimed(companion, holds, { kind: "Precondition", noun: "precondition", span: place }, complain)
      : []),
    ...frames,
  ];
}
