import type { Span } from "../../source/source-file.js";

// One tree for Java, JML and Ptolemy, as written: no name is resolved and nothing implicit is added.

export interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** Unicode escapes are decoded. */
export interface Identifier {
  readonly name: string;
  readonly span: Span;
}

/** `a.b.c`; never empty. */
export type QualifiedName = readonly Identifier[];

/** Legal, but with no node of its own; `construct` names it for the user. */
export interface Unsupported extends Node<"unsupported"> {
  readonly construct: string;
}

/** Stands where a syntax error was reported. Nothing more should be reported about it. */
export type Erroneous = Node<"error">;

export function dotted(name: QualifiedName): string {
  return name.map((part) => part.name).join(".");
}
