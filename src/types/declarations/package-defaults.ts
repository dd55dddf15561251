import type { CompilationUnit } from "../../syntax/tree/declarations.js";
import { dotted } from "../../syntax/tree/names.js";
import { meaningOf } from "./known-annotations.js";

/** What a `package-info.java` says of its package. It is needed before any name can be resolved. */
export function isNullableByDefault({ packageAnnotations = [], imports }: CompilationUnit): boolean | undefined {
  const modifiers = packageAnnotations.flatMap(({ name }) => {
    const written = dotted(name);
    const imported = imports.map((each) => dotted(each.name) + (each.isOnDemand ? `.${written}` : ""));
    const candidates = [written, ...imported.filter((each) => each.endsWith(`.${written}`))];
    return candidates.map((each) => meaningOf(each)?.modifier);
  });
  if (modifiers.includes("nullable_by_default")) return true;
  return modifiers.includes("non_null_by_default") ? false : undefined;
}
