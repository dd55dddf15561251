import type { Announce, ExpressionOf } from "../../types/model/expressions.js";
import type { ClassType } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { expression, present } from "../code/expressions.js";
import type { CodeScope, Nest } from "../code/scope.js";
import { hasBraces, sequence } from "../code/statements.js";
import { defaultValueOf, sourceType } from "../output/java-text.js";

/** The methods of an event's class have its depth in their names, so that a subtype's override none of its parent's. */
export function methodOf(event: ClassSymbol, verb: "announce" | "invoke"): string {
  const parent = event.superclass?.symbol;
  return parent?.kind === "event" ? `${methodOf(parent, verb)}$` : `$${verb}Event`;
}

function siteOf({ companion }: CodeScope, { span }: Announce | ExpressionOf<"invoke">): string {
  return companion.compilation.options.checks === false
    ? "null"
    : companion.qualified(companion.site(span, undefined, "t"));
}

/** `announce E(a) { … }` becomes `E.$announceEvent(site, a, () -> { … })`. */
export function announcement(outer: CodeScope, node: Announce): void {
  const { text, companion } = outer;
  const { span, args, body, event, type } = node;
  const open = text.find("(", span.start);
  const close = text.partner(open);
  text.replace(span.start, span.start + "announce".length, "");
  text.replace(open, open + 1, `.${methodOf(event, "announce")}(${siteOf(outer, node)}, `);
  for (const each of args) expression(outer, each);
  const resultName = `$result${span.start}`;
  const [declaration, last] =
    type.kind === "void" ? ["", "null"] : [` ${sourceType(type)} ${resultName} = ${defaultValueOf(type)};`, resultName];
  text.replace(close, close + 1, `${args.length > 0 ? ", " : ""}() -> {${declaration} if (true) `);
  if (hasBraces(outer, body) && body.kind === "block") {
    const provided = companion.compilation.contracts.program.eventOf(event).thrown.map(({ symbol }) => symbol);
    const exit = { kind: "announced", type, resultName, pending: [] } as const;
    sequence({ ...outer, exit, provided, labels: undefined, beforeBreak: undefined }, body.statements);
  } else text.insert(span.end, "{}");
  text.insert(span.end, ` return ${last}; })`);
}

export function invocation(scope: CodeScope, node: ExpressionOf<"invoke">): void {
  scope.text.replace(
    node.span.start,
    node.span.end,
    `${scope.closure}.${methodOf(node.event, "invoke")}(${siteOf(scope, node)})`,
  );
}

export function registration(scope: CodeScope, node: ExpressionOf<"register" | "unregister">): void {
  scope.text.insert(node.span.start, `${scope.companion.name}.`);
  present(scope, node.operand);
}

/** A handler reads its context into final variables, under names that none of its own can have. */
export function contextOfHandler(
  { companion, renamed }: Nest,
  { parameters: [closure, other] }: MethodSymbol,
): { closure?: string; declarations: string[]; thrown: readonly ClassType[] } {
  if (!closure || other || closure.type.kind !== "class" || closure.type.symbol.kind !== "event")
    return { declarations: [], thrown: [] };
  const { context, thrown } = companion.compilation.contracts.program.eventOf(closure.type.symbol);
  const declarations = context.map((symbol, i) => {
    renamed.set(symbol, `$${symbol.name}`);
    const type = sourceType(symbol.type);
    return `@java.lang.SuppressWarnings("all") final ${type} $${symbol.name} = (${type}) ${closure.name}.$context(${i});`;
  });
  return { closure: closure.name, declarations, thrown };
}
