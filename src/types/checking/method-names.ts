import { NO_MODIFIERS } from "../../syntax/tree/modifiers.js";
import { declaredType } from "../algebra/substitution.js";
import { sameTypes } from "../algebra/subtyping.js";
import { enclosingClasses } from "../declarations/site.js";
import { resolveType } from "../declarations/type-resolution.js";
import { erasure } from "../model/java-type.js";
import type { Clause } from "../model/specifications.js";
import type { ClassSymbol, MethodSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { methodsOf } from "./calls.js";
import { type Context, quietly } from "./context.js";

/** The methods of `owner` that a clause names: without parameter types, every overload. */
export function methodsNamedBy(
  cx: Context,
  owner: ClassSymbol,
  { name, parameterTypes }: syntax.MethodName,
): MethodSymbol[] {
  const wanted = parameterTypes?.map((type) => erasure(resolveType(cx, type)));
  const constructors = owner.methods.filter((each) => each.kind === "constructor" && each.name === name.name);
  const found = [
    ...methodsOf(cx, declaredType(owner), name.name),
    ...constructors.map((method) => ({ method, parameters: method.parameters.map(({ type }) => type) })),
  ].filter(({ parameters }) => !wanted || sameTypes(parameters.map(erasure), wanted));
  cx.world.observer?.sought(cx, name, { kind: "value", type: declaredType(owner) });
  cx.world.observer?.found(
    cx,
    name,
    found.map(({ method }) => method),
  );
  if (found.length === 0) cx.sink.error(name.span, `cannot find symbol: method ${name.name} in ${owner.name}`);
  return found.map(({ method }) => method);
}

export function checkCallable(cx: Context, { span, methods }: Extract<syntax.Clause, { kind: "callable" }>): Clause {
  const found: MethodSymbol[] = [];
  for (const method of methods) {
    const owner = method.qualifier ? classNamed(cx, method.qualifier) : enclosingClasses(cx)[0]?.symbol;
    if (!owner) return { kind: "unsupported", span, construct: "a callable clause that names a receiver" };
    found.push(...methodsNamedBy(cx, owner, method));
  }
  return { kind: "callable", span, methods: found };
}

function classNamed(cx: Context, parts: readonly syntax.Identifier[]): ClassSymbol | undefined {
  const node = parts.reduce<syntax.NamedTypeNode | undefined>(
    (qualifier, name) => ({ kind: "named", span: name.span, modifiers: NO_MODIFIERS, qualifier, name }),
    undefined,
  );
  const type = node && resolveType(quietly(cx), node);
  return type?.kind === "class" ? type.symbol : undefined;
}
