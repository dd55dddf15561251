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
  const enterIfPart = (part: unknown): void => {
    if (typeof part !== "object" || part === null || seen.has(part)) return;
    seen.add(part);
    visit(part, around);
    around.push(part);
    if (Array.isArray(part)) part.forEach(enterIfPart);
    else for (const key in part) if (!NOT_PARTS.has(key)) enterIfPart(Reflect.get(part, key));
    around.pop();
  };
  enterIfPart(root);
}

export function isIdentifier(part: Part): part is syntax.Identifier {
  return "name" in part && typeof part.name === "string" && (part.kind === undefined || part.kind === "name");
}

export function covers({ start, end }: Pick<Span, "start" | "end">, offset: number): boolean {
  return start <= offset && offset <= end;
}
