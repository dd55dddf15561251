import type { Span } from "../../source/source-file.js";
import type { JavaType } from "../../types/model/java-type.js";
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

/** Only variable arguments can make such an array, and it does not have the type that it claims. */
export function refuseGenericArray(type: JavaType, span: Span): void {
  if (type.kind === "array") refuseGenericArray(type.element, span);
  else if (type.kind === "variable")
    throw new Unsupported("an unchecked array of a type variable, made for variable arguments,", span);
}
