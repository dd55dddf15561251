import type { Span } from "../source/source-file.js";
import type * as syntax from "../types/syntax-tree.js";

/** Any piece of the syntax tree. */
export type Part = { readonly kind?: string; readonly span?: Span };

/** Modifiers have the shape of identifiers, and are none. */
const NOT_PARTS: ReadonlySet<string> = new Set(["span", "file", "keywords"]);

/** Visits every part below `root` once, before its own parts. `around` is innermost last. */
export function walkSyntax(root: object, visit: (part: Part, around: readonly Part[]) => void): void {
  const seen = new Set<object>();
  const around: Part[] = [];
  const enter = (part: object): void => {
    if (seen.has(part)) return;
    seen.add(part);
    visit(part, around);
    around.push(part);
    for (const [key, value] of Object.entries(part)) {
      if (typeof value === "object" && value !== null && !NOT_PARTS.has(key)) enter(value);
    }
    around.pop();
  };
  enter(root);
}

export function isIdentifier(part: Part): part is syntax.Identifier {
  return "name" in part && typeof part.name === "string" && (part.kind === undefined || part.kind === "name");
}

export function covers({ start, end }: Pick<Span, "start" | "end">, offset: number): boolean {
  return start <= offset && offset <= end;
}
