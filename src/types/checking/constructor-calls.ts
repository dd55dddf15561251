import type { Span } from "../../source/source-file.js";
import { declaredType } from "../algebra/substitution.js";
import { isAccessible } from "../declarations/access.js";
import { enclosingClasses, enter } from "../declarations/site.js";
import { mayLackMembers } from "../declarations/source-class.js";
import { objectType } from "../declarations/supertypes.js";
import { resolveReference } from "../declarations/type-resolution.js";
import { rawType } from "../model/java-type.js";
import type { Statement } from "../model/statements.js";
import type * as syntax from "../syntax-tree.js";
import type { Context } from "./context.js";
import { assignTo } from "./conversions.js";
import { constructorsOf, implicitOuter } from "./creation.js";
import { checkExpression, prepare } from "./expressions.js";
import { Invocation } from "./invocations.js";
import { misplaced } from "./jumps.js";
import { abandon } from "./operands.js";
import { resolveOverload } from "./overloads.js";

export function implicitSuperCall(span: Span): syntax.ConstructorCall {
  return { kind: "constructorCall", span, which: "super", typeArguments: [], args: [] };
}

export function checkConstructorCall(body: Context, node: syntax.ConstructorCall): Statement {
  const { span, which } = node;
  const cx = enter(body, { kind: "prologue" });
  const failure: Statement = { kind: "unsupported", span, construct: "a constructor call with an error" };
  const owner = enclosingClasses(cx)[0]?.symbol;
  if (!owner) return failure;
  if (owner.kind === "enum" && which === "super" && node.args.length > 0) {
    return misplaced(cx, span, "call to super not allowed in enum constructor");
  }
  // `Enum`'s own constructor takes the name and the ordinal, which the language supplies.
  const superclass = owner.kind === "enum" ? objectType(cx) : owner.superclass;
  const type = which === "this" ? declaredType(owner) : superclass;
  if (!type) return { kind: "block", span, statements: [] };

  const { enclosing, isInner } = type.symbol;
  const written = node.outer && checkExpression(cx, node.outer);
  if (written && !isInner) cx.sink.error(written.span, `illegal qualifier; ${type.symbol.name} is not an inner class`);
  const given = written && enclosing && assignTo(cx, written, rawType(enclosing));
  const outer = given ?? implicitOuter(cx, type.symbol, span);
  const args = node.args.map((arg) => prepare(cx, arg));
  const isUnknown = which === "super" && mayLackMembers(declaredType(owner));
  const choice = isUnknown
    ? undefined
    : resolveOverload(cx, {
        span,
        candidates: constructorsOf(cx, type),
        args,
        typeArguments: node.typeArguments.map((each) => resolveReference(cx, each)),
        admits: ({ method }) => isAccessible(cx, method),
      });
  if (!choice) {
    abandon(args);
    return failure;
  }
  cx.world.observer?.found(cx, { name: which, span }, [choice.signature.method]);
  const { signature, args: values } = new Invocation(cx, choice, args, span).complete();
  return { kind: "constructorCall", span, which, method: signature.method, outer, args: values };
}
