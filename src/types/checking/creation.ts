import type { Span } from "../../source/source-file.js";
import { isInterface } from "../algebra/compatibility.js";
import { isAbstract, memberClassesNamed, type Signature, signatureIn } from "../algebra/members.js";
import { bindingsOf, classBounds, declaredType, memberSite } from "../algebra/substitution.js";
import { existsAt, isAccessible } from "../declarations/access.js";
import { createdOwnership } from "../declarations/ownership.js";
import { enclosingClasses } from "../declarations/site.js";
import { anonymousClass } from "../declarations/source-class.js";
import { objectType } from "../declarations/supertypes.js";
import {
  enclosingTypeFor,
  parameterize,
  resolveReference,
  resolveType,
  typeError,
} from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import { type ClassType, isSubclass, type JavaType, typeText } from "../model/java-type.js";
import type { ClassSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { unresolved } from "./calls.js";
import { type Context, erroneous, fail, spoiled } from "./context.js";
import { toReference } from "./conversions.js";
import { checkExpression, prepare } from "./expressions.js";
import { Invocation } from "./invocations.js";
import { thisOf } from "./names.js";
import { giveUp, type Operand } from "./operands.js";
import { resolveOverload } from "./overloads.js";

/** A class's constructors, as methods that return it. With the diamond they are generic in the class's parameters. */
export function constructorsOf(cx: Context, type: ClassType, isDiamond = false): Signature[] {
  const { symbol } = type;
  const declaring = isInterface(symbol) ? objectType(cx) : type;
  const constructors = declaring?.symbol.methods.filter((each) => each.kind === "constructor" && existsAt(cx, each));
  return (constructors ?? []).map((method): Signature => {
    if (!isDiamond) return { ...signatureIn(declaring ?? type, method), result: type };
    return {
      method,
      typeParameters: [...symbol.typeParameters, ...method.typeParameters],
      bindings: type.outer ? bindingsOf(type.outer) : new Map(),
      parameters: method.parameters.map((parameter) => parameter.type),
      result: { ...type, args: symbol.typeParameters },
      thrown: method.thrown,
    };
  });
}

export function prepareNew(cx: Context, node: syntax.New): Operand {
  const { span } = node;
  const written = node.outer && toReference(cx, checkExpression(cx, node.outer));
  const named = written ? innerType(cx, written.type, node.type) : resolveType(cx, node.type);
  const args = node.args.map((arg) => prepare(cx, arg));
  const problem = named.kind === "error" ? undefined : creationProblem(named, node);
  if (problem) return giveUp(args, fail(cx, node.type.span, problem));
  if (named.kind !== "class") return giveUp(args, spoiled(span, named) ?? erroneous(span));

  const owned = createdOwnership(cx, node.type, named);
  const isDiamond = node.type.args?.length === 0;
  const outer = written ?? implicitOuter(cx, named.symbol, span);
  const around = isDiamond ? enclosingTypeFor(cx, named.symbol) : undefined;
  const type = around && around.args.length > 0 && !written ? { ...named, outer: around } : named;
  const candidates = constructorsOf(cx, type, isDiamond);
  const choice = resolveOverload(cx, {
    span,
    candidates,
    args,
    typeArguments: node.typeArguments.map((each) => resolveReference(cx, each)),
    admits: ({ method }) =>
      method.visibility === "protected" && !cx.isSpec
        ? node.body !== undefined || method.owner.packageName === cx.file.packageName
        : isAccessible(cx, method),
  });
  if (!choice) return giveUp(args, unresolved(span, candidates, args));
  if (!isInterface(named.symbol)) cx.world.observer?.found(cx, node.type.name, [choice.signature.method]);
  return new Invocation(cx, choice, args, span).asOperand((signature, values) => {
    const creation = { span, name: node.type.name, body: node.body, outer };
    return { ...newObject(cx, creation, signature, values), ...owned };
  });
}

interface Creation {
  readonly span: Span;
  readonly name: syntax.Identifier;
  readonly body?: readonly syntax.Member[];
  readonly outer?: Expression;
}

/** `signature` is the chosen constructor, and its result the type that was named. */
export function newObject(
  cx: Context,
  { span, name, body, outer }: Creation,
  signature: Signature,
  args: readonly Expression[],
): Expression {
  const type = signature.result;
  if (type.kind !== "class") return erroneous(span);
  if (!body) return { kind: "new", span, type, method: signature.method, outer, args };
  const symbol = anonymousClass(cx, name, body, { supertype: type, superConstructor: signature, outer: outer?.type });
  const [method] = symbol.methods;
  if (!method) return erroneous(span);
  return { kind: "new", span, type: declaredType(symbol), method, args: outer ? [outer, ...args] : args };
}

function creationProblem(type: JavaType, node: syntax.New): string | undefined {
  if (type.kind !== "class") return `unexpected type: required a class, found ${typeText(type)}`;
  const { symbol } = type;
  if (symbol.kind === "enum") return "enum classes must not be instantiated";
  if (symbol.kind === "event") return `event ${symbol.name} cannot be instantiated; use announce`;
  if (isAbstract(symbol) && !node.body) return `${symbol.name} is abstract; cannot be instantiated`;
  if (type.args.some((arg) => arg.kind === "wildcard")) return "a wildcard type cannot be instantiated";
  const isNeedless = node.type.args?.length === 0 && symbol.typeParameters.length === 0;
  return isNeedless ? `cannot use '<>' with non-generic class ${symbol.name}` : undefined;
}

/** The `Inner` of `outer.new Inner()`. */
function innerType(cx: Context, outer: JavaType, node: syntax.NamedTypeNode): JavaType {
  if (outer.kind === "error") return outer;
  const { name, span } = node.name;
  const [symbol] = classBounds(outer).flatMap((bound) => memberClassesNamed(bound.symbol, name));
  if (!symbol) return typeError(cx, span, `cannot find symbol: class ${name} in ${typeText(outer)}`);
  cx.world.observer?.found(cx, node.name, [symbol]);
  if (!symbol.isInner) return typeError(cx, span, `qualified new of static class ${name}`);
  return parameterize(cx, symbol, node, memberSite(outer));
}

/** The enclosing instance that an inner member class gets when none is written. */
export function implicitOuter(cx: Context, symbol: ClassSymbol, span: Span): Expression | undefined {
  const { enclosing } = symbol;
  if (!symbol.isInner || symbol.nesting !== "member" || !enclosing) return undefined;
  const found = enclosingClasses(cx).find((each) => each.hasInstance && isSubclass(each.symbol, enclosing));
  return found ? thisOf(found.symbol, span) : fail(cx, span, `an enclosing instance of ${enclosing.name} is required`);
}
