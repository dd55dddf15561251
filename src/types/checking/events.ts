import type { Span } from "../../source/source-file.js";
import { declaredType } from "../algebra/substitution.js";
import { BUILT_IN } from "../declarations/observer.js";
import { enter, type Site, withLocals } from "../declarations/site.js";
import { eventHeaderOf, mayLackMembers, type SourceClass } from "../declarations/source-class.js";
import { resolveType } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import { ERROR, isSubclass, type JavaType, rawType, typeText } from "../model/java-type.js";
import type { ClassSpec, EventClauses, EventDeclaration } from "../model/specifications.js";
import type { Statement } from "../model/statements.js";
import type { ClassSymbol, LocalSymbol } from "../model/symbols.js";
import { isExpression, walk } from "../model/walk.js";
import type * as syntax from "../syntax-tree.js";
import { methodsOf } from "./calls.js";
import { type Context, contextAt, erroneous, fail, inSpec, quietly, spoiled, withJump } from "./context.js";
import { assignTo, toReference } from "./conversions.js";
import { checkAssigned, checkExpression, withoutParentheses } from "./expressions.js";
import { checkOld } from "./jml-expressions.js";
import { localAccess, lookUpVariable } from "./names.js";
import { checkPredicates, inPostcondition, inPrecondition } from "./spec-cases.js";
import { checkBlock } from "./statements.js";
import { checkFrame } from "./store-refs.js";

function eventOfType(type: JavaType | undefined): ClassSymbol | undefined {
  return type?.kind === "class" && type.symbol.kind === "event" ? type.symbol : undefined;
}

/** Brings parameters into scope. A handler's one parameter brings its event's context variables too. */
export function withParameters<Place extends Site>(site: Place, parameters: readonly LocalSymbol[]): Place {
  const event = parameters.length === 1 ? eventOfType(parameters[0]?.type) : undefined;
  return withLocals(event ? enter(site, { kind: "context", event }) : site, parameters);
}

/** `use` applied to the event of a closure, or nothing if `closure` is no closure. */
function throughClosure(
  cx: Context,
  closure: Expression,
  use: (event: ClassSymbol) => Expression | undefined,
): Expression | undefined {
  const event = eventOfType(closure.type);
  const result = event && use(event);
  if (!result || (closure.kind === "local" && closure.symbol.role === "parameter")) return result;
  return fail(cx, closure.span, "an event's closure may be used only through the handler's own parameter");
}

export function contextVariableOf(
  cx: Context,
  closure: Expression,
  name: syntax.Identifier,
  span: Span,
): Expression | undefined {
  return throughClosure(cx, closure, (event) => {
    const symbol = eventHeaderOf(event).context.find((each) => each.name === name.name);
    if (symbol) cx.world.observer?.found(cx, name, [symbol]);
    return symbol && localAccess(symbol, span);
  });
}

function invoke(cx: Context, closure: Expression, name: syntax.Identifier, span: Span): Expression | undefined {
  return throughClosure(cx, closure, (event) => {
    cx.world.observer?.found(cx, name, [BUILT_IN]);
    const type = eventHeaderOf(event).resultType;
    return spoiled(span, type) ?? { kind: "invoke", span, type, event };
  });
}

/** `next.invoke()` and `next.t()`. */
export function checkClosureCall(
  cx: Context,
  closure: Expression,
  { name, span }: syntax.Call,
): Expression | undefined {
  return name.name === "invoke" ? invoke(cx, closure, name, span) : contextVariableOf(cx, closure, name, span);
}

/** `invoke(next)`, `old(e)`, `register(e)` and `unregister(e)`. The last two yield to a method of their name. */
export function checkPtolemyCall(cx: Context, node: syntax.Call, isMethod: boolean): Expression | undefined {
  const { span } = node;
  const { name } = node.name;
  const [arg, second] = node.args;
  if (!arg || second || !cx.world.hasEvents) return undefined;
  if (name === "old" && cx.isPtolemy) {
    cx.world.observer?.found(cx, node.name, [BUILT_IN]);
    return checkOld(cx, arg, span);
  }
  if (name === "invoke") {
    const written = withoutParentheses(arg);
    const closure = written.kind === "name" ? lookUpVariable(quietly(cx), written) : undefined;
    if (closure?.type.kind === "error" && !isMethod) return erroneous(span);
    return closure && invoke(cx, closure, node.name, span);
  }
  if (isMethod || (name !== "register" && name !== "unregister")) return undefined;
  cx.world.observer?.found(cx, node.name, [BUILT_IN]);
  const operand = toReference(cx, checkExpression(cx, arg));
  return spoiled(span, operand.type) ?? { kind: name, span, type: operand.type, operand };
}

function resolveEvent(site: Site, node: syntax.NamedTypeNode): ClassSymbol | undefined {
  const type = resolveType(site, node);
  const event = eventOfType(type);
  if (!event && type.kind !== "error") site.sink.error(node.span, `${typeText(type)} is not an event`);
  return event;
}

export function checkAnnounce(cx: Context, node: syntax.Announce): Expression {
  const { span } = node;
  const event = resolveEvent(cx, node.event);
  const { context, resultType: type } = event ? eventHeaderOf(event) : { context: [], resultType: ERROR };
  const isCounted = node.args.length === context.length;
  if (event && !isCounted) {
    const wanted = context.map((each) => `${typeText(each.type)} ${each.name}`).join(", ");
    cx.sink.error(node.event.span, `event ${event.name} takes (${wanted}), but ${node.args.length} given`);
  }
  const args = node.args.map((arg, index) => checkAssigned(cx, arg, (isCounted && context[index]?.type) || ERROR));
  const inside = { ...cx, result: type, onReturn: undefined, onYield: undefined };
  const body = checkBlock(withJump(inside, { kind: "barrier", construct: "an announcement's body" }), node.body);
  if (!event || !isCounted) return erroneous(span);
  return spoiled(span, type) ?? { kind: "announce", span, type, event, args, body };
}

/** As a statement, an announcement whose body returns a value means `return announce …`. */
export function announcementStatement(cx: Context, expression: Expression, span: Span): Statement | undefined {
  const { result } = cx;
  if (expression.kind !== "announce" || expression.type.kind === "void") return undefined;
  if (!result || result.kind === "void" || cx.onYield) return undefined;
  let returns = false;
  walk(expression.body, (node) => {
    returns ||= node.kind === "return";
    return !isExpression(node);
  });
  return returns ? { kind: "return", span, value: assignTo(cx, expression, result) } : undefined;
}

export function checkBinding(
  cx: Context,
  owner: ClassSymbol,
  node: Extract<syntax.ClassClause, { kind: "when" }>,
): ClassSpec["bindings"] {
  const { name, span } = node.handler;
  const event = resolveEvent(cx, node.event);
  const named = methodsOf({ ...cx, isSpec: false }, declaredType(owner), name).map(({ method }) => method);
  cx.world.observer?.sought(cx, node.handler);
  cx.world.observer?.found(cx, node.handler, named);
  if (named.length === 0 && !mayLackMembers(declaredType(owner))) {
    cx.sink.error(span, `cannot find symbol: handler ${name} in ${owner.name}`);
  }
  if (!event || named.length === 0) return [];
  const unary = named.filter(({ parameters }) => parameters.length === 1);
  const taking = (test: (taken: ClassSymbol) => boolean) =>
    unary.find(({ parameters }) => parameters.some(({ type }) => type.kind === "class" && test(type.symbol)));
  const handler =
    taking((taken) => taken === event) ?? taking((taken) => taken.kind === "event" && isSubclass(event, taken));
  if (handler) cx.world.observer?.found(cx, node.handler, [handler]);
  if (handler) return [{ span: node.span, event, handler }];
  if (!unary.some(({ parameters }) => parameters[0]?.type.kind === "error")) {
    cx.sink.error(span, `handler ${name} must take one parameter, of type ${event.name}`);
  }
  return [];
}

export function checkEvent(symbol: SourceClass, { contract }: syntax.EventDeclaration): EventDeclaration {
  const header = eventHeaderOf(symbol);
  const next: LocalSymbol = {
    kind: "local",
    role: "parameter",
    name: "next",
    type: rawType(symbol),
    nullness: { nonNull: true, nonNullElements: false },
    isFinal: true,
  };
  const code = withParameters(enter(contextAt(symbol.site, header.resultType), { kind: "static" }), [next]);
  const cx = { ...inSpec(code), isPtolemy: true };
  const checkClauses = ({ requires, ensures }: syntax.EventClauses): EventClauses => ({
    requires: checkPredicates(inPrecondition(cx), requires),
    ensures: checkPredicates(inPostcondition(cx), ensures),
  });
  return {
    ...header,
    ...checkClauses(contract),
    symbol,
    parent: eventOfType(symbol.superclass),
    relies: contract.relies && checkClauses(contract.relies),
    frame: contract.frame && checkFrame(inPrecondition(cx), contract.frame),
    assumes: contract.assumes && checkBlock(code, contract.assumes),
  };
}
