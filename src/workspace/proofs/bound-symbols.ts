import { boundTypeOf, makerOf } from "../../contracts/coq-bindings.js";
import type { Bindings, BoundFunction, BoundType } from "../../coq/bindings.js";
import { USER_ROOT } from "../../coq/prelude.js";
import type { Sort } from "../../ivl/language.js";
import type { Lowered } from "../../lower/units/start.js";
import { REF, sortOf } from "../../lower/values/sorts.js";
import { isStatic } from "../../types/algebra/members.js";
import { type JavaType, rawType } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";

export function definitionOf({ coqBinding }: ClassSymbol | MethodSymbol): string {
  return `${USER_ROOT}.${coqBinding?.definition}`;
}

/** The functions of the program that stand for these bound methods. */
export function bindingsIn({ program, symbolOf }: Lowered, methods: readonly MethodSymbol[]): Bindings {
  const types = new Map<ClassSymbol, BoundType>();
  const makers = new Map<BoundType, Omit<BoundFunction, "symbol">>();
  const typeOf = (type: JavaType): Sort | BoundType => {
    const symbol = boundTypeOf(type);
    if (!symbol) return sortOf(type);
    const known = types.get(symbol);
    if (known) return known;
    const bound = { name: symbol.name, sort: REF, definition: definitionOf(symbol) };
    types.set(symbol, bound);
    const maker = makerOf(symbol);
    if (maker) makers.set(bound, signatureOf(maker));
    return bound;
  };
  const signatureOf = (method: MethodSymbol): Omit<BoundFunction, "symbol"> => ({
    definition: definitionOf(method),
    parameters: [
      ...(isStatic(method) ? [] : [rawType(method.owner)]),
      ...method.parameters.map(({ type }) => type),
    ].map(typeOf),
    result: typeOf(method.resultType),
  });
  const functions = methods.flatMap((method) => {
    const declared = program.functions.find(({ name }) => name === symbolOf(method));
    const signature = signatureOf(method);
    // One that reads the heap would have further parameters.
    return declared?.parameters.length === signature.parameters.length ? { symbol: declared.name, ...signature } : [];
  });
  return { functions, makers };
}
