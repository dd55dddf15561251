import type { Span } from "../../source/source-file.js";
import type { Expression } from "./expressions.js";
import type { Identifier, Node, QualifiedName } from "./names.js";

export const JAVA_MODIFIERS = [
  "public",
  "protected",
  "private",
  "static",
  "final",
  "abstract",
  "native",
  "default",
  "synchronized",
  "transient",
  "volatile",
  "strictfp",
  "sealed",
  "non-sealed",
] as const;

/** One spelling each: `function` and `heap_free` are read as `no_state`. */
export const JML_MODIFIERS = [
  "ghost",
  "model",
  "instance",
  "spec_public",
  "spec_protected",
  "pure",
  "spec_pure",
  "strictly_pure",
  "no_state",
  "helper",
  "inline",
  "extract",
  "non_null",
  "nullable",
  "non_null_elements",
  "non_null_by_default",
  "nullable_by_default",
  "code_java_math",
  "code_safe_math",
  "code_bigint_math",
  "spec_java_math",
  "spec_safe_math",
  "spec_bigint_math",
  "skipesc",
  "skiprac",
  "rep",
  "peer",
  "readonly",
  "uninitialized",
  "monitored",
  "immutable",
  "query",
  "secret",
  "captured",
  "two_state",
] as const;

export type ModifierName = (typeof JAVA_MODIFIERS)[number] | (typeof JML_MODIFIERS)[number];

export interface Keyword {
  readonly name: ModifierName;
  readonly span: Span;
}

export interface Annotation extends Node<"annotation"> {
  readonly name: QualifiedName;
  /** `@A(x)` has one argument, with no name. */
  readonly args: readonly { readonly name?: Identifier; readonly value: AnnotationValue }[];
}

export type AnnotationValue =
  Expression | Annotation | (Node<"values"> & { readonly values: readonly AnnotationValue[] });

/** Java's and JML's together, as written. `@Pure` and its like stay annotations. */
export interface Modifiers {
  readonly keywords: readonly Keyword[];
  readonly annotations: readonly Annotation[];
}

export const NO_MODIFIERS: Modifiers = { keywords: [], annotations: [] };

export function hasModifier(modifiers: Modifiers, name: ModifierName): boolean {
  return modifiers.keywords.some((keyword) => keyword.name === name);
}
