import type { Span } from "../source/source-file.js";
import type { CompilationUnit, MethodDeclaration, TypeDeclaration } from "../syntax/tree/declarations.js";
import type { Node } from "../syntax/tree/names.js";

export type Declaration = MethodDeclaration | TypeDeclaration;

/** Every node at or under `root`, each once, in no particular order. */
export function nodesUnder(root: object): Node<string>[] {
  const seen = new Set([root]);
  for (const each of seen) {
    for (const [key, value] of Object.entries(each))
      if (typeof value === "object" && value !== null && key !== "span" && key !== "file") seen.add(value);
  }
  return [...seen].filter((each): each is Node<string> => "kind" in each && "span" in each);
}

/** The nodes of those kinds, in the order of the text. */
export function nodesOfKind<Wanted extends Node<string>>(root: object, ...kinds: Wanted["kind"][]): Wanted[] {
  return nodesUnder(root)
    .filter((node): node is Wanted => kinds.includes(node.kind))
    .sort((a, b) => a.span.start - b.span.start);
}

/** Local ones too. An outer one comes before those inside it. */
export function declarationsIn(unit: CompilationUnit): Declaration[] {
  return nodesOfKind<Declaration>(unit, "method", "constructor", "class", "event");
}

/** A declaration with its specification and modifiers. */
export function extentOf(declaration: Declaration): Span {
  const { span, modifiers } = declaration;
  const specified = "spec" in declaration ? [...declaration.spec.cases, ...declaration.spec.modelPrograms] : [];
  const parts = [declaration, ...specified, ...modifiers.keywords, ...modifiers.annotations];
  return { ...span, start: Math.min(...parts.map((each) => each.span.start)) };
}

export function usesPtolemy(unit: CompilationUnit): boolean {
  return nodesOfKind(unit, "event", "when", "announce").length > 0;
}
