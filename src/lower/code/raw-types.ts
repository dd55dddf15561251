import type { Span } from "../../source/source-file.js";
import type { Expression } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { Unsupported } from "../core/unsupported.js";

// The hidden casts of generic code are taken to succeed. That holds as long as nothing unchecked is verified.

function isGeneric(type: JavaType): boolean {
  if (type.kind === "array") return isGeneric(type.element);
  if (type.kind === "wildcard") return [type.upper, type.lower].some((bound) => bound && isGeneric(bound));
  return type.kind === "variable" || (type.kind === "class" && type.args.length > 0);
}

/** Refuses to pass values of the `declared` types into an object whose type is raw. */
export function refuseRawUse(holder: JavaType | undefined, declared: readonly JavaType[], span: Span): void {
  const isRaw = holder?.kind === "class" && holder.args.length === 0 && holder.symbol.typeParameters.length > 0;
  if (isRaw && declared.some(isGeneric)) throw new Unsupported("an unchecked use of a raw type", span);
}

/** Variable arguments of a type variable's type are packed in an array that lacks the type it claims. */
export function refuseGenericArray(callee: MethodSymbol, packed: Expression | undefined): void {
  const declared = callee.parameters.at(-1)?.type;
  if (packed?.kind !== "arrayLiteral" || declared?.kind !== "array" || declared.element.kind !== "variable") return;
  const generic = packed.elements.find((each) => each.type.kind === "variable");
  if (generic) throw new Unsupported("an unchecked array of variable arguments", generic.span);
}
