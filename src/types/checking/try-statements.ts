import { lub } from "../algebra/bounds.js";
import { isSubtype } from "../algebra/subtyping.js";
import { withLocals } from "../declarations/site.js";
import { resolveThrowable } from "../declarations/type-resolution.js";
import { type ClassType, ERROR, typeText } from "../model/java-type.js";
import type { Catch, Try } from "../model/statements.js";
import type * as syntax from "../syntax-tree.js";
import { methodsOf } from "./calls.js";
import { type Context, erroneous } from "./context.js";
import { assignTo } from "./conversions.js";
import { checkExpression } from "./expressions.js";
import { checkBlock } from "./statements.js";
import { checkVariable, declareLocal } from "./variables.js";

export function checkTry(outer: Context, node: syntax.Try): Try {
  let cx = outer;
  const resources = node.resources.map((resource) => {
    const { span } = resource;
    const { symbol, value = erroneous(span) } =
      resource.kind === "variable"
        ? checkVariable(cx, resource, { isFinal: true })
        : { symbol: undefined, value: checkExpression(cx, resource) };
    const type = symbol?.type ?? value.type;
    assignTo(cx, { kind: "current", span, type }, cx.world.type("java.lang.AutoCloseable"));
    const close = methodsOf(cx, type, "close").find(({ parameters }) => parameters.length === 0)?.method;
    if (symbol) cx = withLocals(cx, [symbol]);
    return { symbol, value, close };
  });
  return {
    kind: "try",
    span: node.span,
    resources,
    body: checkBlock(cx, node.body),
    catches: node.catches.map((each) => checkCatch(outer, each)),
    finalizer: node.finalizer && checkBlock(outer, node.finalizer),
  };
}

function checkCatch(cx: Context, node: syntax.Catch): Catch {
  const types = checkExceptionClasses(cx, node.types);
  const related = types.find((type, index) => types.some((other, at) => at !== index && isSubtype(type, other)));
  if (related) cx.sink.error(node.span, `alternative ${typeText(related)} is a subclass of another in this catch`);
  const type = types.length === node.types.length ? lub(cx.world, types) : ERROR;
  const declaration = { ...node, type: node.types[0] ?? { kind: "error", span: node.span } };
  const parameter = declareLocal(cx, declaration, type, { isFinal: node.types.length > 1 });
  return { span: node.span, types, parameter, body: checkBlock(withLocals(cx, [parameter]), node.body) };
}

function checkExceptionClasses(cx: Context, nodes: readonly syntax.TypeNode[]): ClassType[] {
  return nodes.flatMap((node) => {
    const type = resolveThrowable(cx, node);
    if (type.kind === "variable") cx.sink.error(node.span, `cannot catch the type variable ${type.name}`);
    return type.kind === "class" ? [type] : [];
  });
}
