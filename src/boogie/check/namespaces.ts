import { type Declaration, hasFlag, type Name, textAttribute } from "../syntax/tree.js";
import type { Checker } from "./scope.js";
import { isBitsName } from "./written-types.js";

/** The global names that a declaration takes, each with its namespace. */
function claimsOf(checker: Checker, declaration: Declaration): (readonly [string, Name])[] {
  switch (declaration.kind) {
    case "type": {
      const constructors = (declaration.constructors ?? []).map(({ name }) => ["function", name] as const);
      return isBitsName(checker, declaration.name) ? constructors : [["type", declaration.name], ...constructors];
    }
    case "constant":
    case "global":
      return [["variable", declaration.name]];
    case "function":
    case "procedure":
      return [[checker.dialect === "2005" ? "name" : declaration.kind, declaration.name]];
    case "axiom": {
      const text = textAttribute(declaration, "name");
      return text === undefined ? [] : [["axiom", { text, span: declaration.span }]];
    }
    case "implementation":
      return [];
  }
}

/** The declarations, less each `{:extern}` one that another of its name replaces. Reports other duplicates. */
export function withoutReplaced(checker: Checker, declarations: readonly Declaration[]): Declaration[] {
  const owners = new Map<string, { readonly declaration: Declaration; readonly name: Name }>();
  const replaced = new Set<Declaration>();
  for (const declaration of declarations) {
    for (const [namespace, name] of claimsOf(checker, declaration)) {
      const key = `${namespace} ${name.text}`;
      const first = owners.get(key);
      if (first && first.declaration !== declaration && hasFlag(declaration, "extern")) replaced.add(declaration);
      else if (first && (first.declaration === declaration || !hasFlag(first.declaration, "extern"))) {
        checker.duplicate(name, first.name.span, `the ${namespace} '${name.text}'`);
      } else {
        if (first) replaced.add(first.declaration);
        owners.set(key, { declaration, name });
      }
    }
  }
  return declarations.filter((declaration) => !replaced.has(declaration));
}
