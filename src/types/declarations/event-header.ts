import { isSubtype, sameType } from "../algebra/subtyping.js";
import { type ClassType, typeText } from "../model/java-type.js";
import type { EventDeclaration } from "../model/specifications.js";
import type { LocalSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { declaredNullness, readMarks } from "./modifiers.js";
import { rejectOwnership } from "./ownership.js";
import type { Site } from "./site.js";
import { resolveThrowable, resolveType, resolveValueType } from "./type-resolution.js";

/** An event without its contract. */
export type EventHeader = Pick<EventDeclaration, "context" | "resultType" | "resultNullness" | "thrown">;

export function resolveEventHeader(site: Site, node: syntax.EventDeclaration, parent?: EventHeader): EventHeader {
  const context = (parent?.context ?? []).map((inherited): LocalSymbol => ({ ...inherited }));
  const declared = new Set<string>();
  for (const variable of node.context) {
    const { name, span } = variable.name;
    const type = resolveValueType(site, variable.type);
    const nullness = declaredNullness(site, readMarks(site, variable.modifiers), variable.type, type);
    rejectOwnership(site, variable.type, "on a context variable", variable.modifiers);
    const index = context.findIndex((other) => other.name === name);
    const earlier = context[index];
    if (declared.has(name)) site.sink.error(span, `variable ${name} is already defined in event ${node.name.name}`);
    else if (earlier && !isSubtype(type, earlier.type)) {
      const types = `${typeText(type)} is not a subtype of ${typeText(earlier.type)}`;
      site.sink.error(span, `context variable ${name} may only be narrowed: ${types}`);
    }
    declared.add(name);
    const symbol: LocalSymbol = { kind: "local", role: "context", name, span, type, nullness, isFinal: true };
    context[earlier ? index : context.length] = symbol;
  }
  const resultType = resolveType(site, node.resultType);
  if (parent && !sameType(resultType, parent.resultType)) {
    const expected = typeText(parent.resultType);
    site.sink.error(node.resultType.span, `event ${node.name.name} must have its parent's result type, ${expected}`);
  }
  return {
    context,
    resultType,
    resultNullness: declaredNullness(site, readMarks(site, node.modifiers), node.resultType, resultType),
    thrown: node.thrown
      .map((type) => resolveThrowable(site, type))
      .filter((type): type is ClassType => type.kind === "class"),
  };
}
