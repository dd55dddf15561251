import type { Cursor } from "../cursor.js";
import { qualifiedName, type } from "../java/types.js";
import type { BehaviorsClaim, MethodName } from "../tree/specifications.js";

/** What follows `behaviors`. */
export function behaviorsClaim(c: Cursor): BehaviorsClaim {
  const [, local, claim] = /^(local_)?(complete|disjoint)$/.exec(c.token.text) ?? [];
  if (claim) c.advance();
  else c.failExpecting("'complete', 'disjoint', 'local_complete' or 'local_disjoint'");
  return { claim: claim === "complete" ? claim : "disjoint", isLocal: local !== undefined };
}

/** A method in the list of a `callable` clause or of a constraint. */
export function methodName(c: Cursor): MethodName {
  if (c.accept("this") || c.accept("super")) c.expect(".");
  const parts = qualifiedName(c);
  const name = parts.at(-1) ?? c.identifier();
  const parameterType = () => {
    const written = type(c);
    if (c.atKind("name")) c.advance();
    return written;
  };
  const parameterTypes = c.at("(") ? c.parenthesizedList(parameterType) : undefined;
  return { name, parameterTypes, ...(parts.length > 1 && { qualifier: parts.slice(0, -1) }) };
}
