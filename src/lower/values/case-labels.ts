import type { Term } from "../../ivl/language.js";
import { and, equal } from "../../ivl/terms.js";
import type { Expression, ExpressionOf } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import { isClass, isReference } from "../../types/model/java-type.js";
import type { Site } from "../core/scope.js";
import { unboxedType } from "./boxes.js";
import { unboxed } from "./intrinsics.js";
import { NULL } from "./sorts.js";
import { isNonNull } from "./typing.js";

// What a `switch` means in code and in specifications alike.

export function isNullLiteral(constant: Expression): boolean {
  return constant.kind === "literal" && constant.value === null;
}

/** Whether the switch throws if its selector is null. */
export function needsSelector({ selector, cases }: Pick<ExpressionOf<"switch">, "selector" | "cases">): boolean {
  return isReference(selector.type) && !cases.some((each) => each.constants.some(isNullLiteral));
}

/** Whether a selector of this type chooses the constant. */
export function isCase(site: Site, selector: Term, type: JavaType, constant: Term): Term {
  if (constant === NULL) return equal(selector, NULL);
  const held = unboxedType(type);
  if (held) return and(isNonNull(selector), equal(unboxed(site, selector, held), constant));
  if (!isClass(type, "java.lang.String")) return equal(selector, constant);
  const { strings } = site.lowering;
  const [left, right] = [strings.textOf(selector), strings.textOf(constant)];
  site.know(strings.extensionality(left, right), left);
  return and(isNonNull(selector), equal(left, right));
}
