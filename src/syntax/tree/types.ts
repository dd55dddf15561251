import type { Span } from "../../source/source-file.js";
import type { Modifiers } from "./modifiers.js";
import type { Erroneous, Identifier, Node } from "./names.js";

interface Annotated {
  /**
   * Type annotations and JML's nullness or ownership modifiers written inside the type. Those that start a
   * declaration are among the declaration's modifiers instead.
   */
  readonly modifiers: Modifiers;
}

export interface PrimitiveTypeNode extends Node<"primitive">, Annotated {
  /** The last three are JML's `\bigint`, `\real` and `\TYPE`. */
  readonly name:
    | "boolean"
    | "byte"
    | "short"
    | "char"
    | "int"
    | "long"
    | "float"
    | "double"
    | "bigint"
    | "real"
    | "TYPE";
}

/** `a.b.C<T>.D`: the qualifier is a package or a type. */
export interface NamedTypeNode extends Node<"named">, Annotated {
  readonly qualifier?: NamedTypeNode;
  readonly name: Identifier;
  /** Absent if not written; empty for the diamond. */
  readonly args?: readonly TypeNode[];
}

/** Brackets after a declared name, and a parameter's `...`, are part of the type. */
export interface ArrayTypeNode extends Node<"array">, Annotated {
  readonly element: TypeNode;
}

export interface WildcardTypeNode extends Node<"wildcard">, Annotated {
  readonly upper?: TypeNode;
  readonly lower?: TypeNode;
}

export type TypeNode =
  | PrimitiveTypeNode
  | NamedTypeNode
  | ArrayTypeNode
  | WildcardTypeNode
  | Node<"void">
  /** `var`, for a local, a pattern or a lambda's parameter. */
  | Node<"var">
  /** In a cast. */
  | (Node<"intersection"> & { readonly parts: readonly TypeNode[] })
  /** One of JML's other built-in types, such as `\seq`. */
  | (Node<"unsupported"> & { readonly construct: string })
  | Erroneous;

export interface TypeParameter {
  readonly span: Span;
  readonly name: Identifier;
  readonly bounds: readonly TypeNode[];
}
