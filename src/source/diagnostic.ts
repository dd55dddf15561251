import type { Span } from "./source-file.js";

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly span: Span;
  readonly message: string;
  /** What the user can do about it. */
  readonly hint?: string;
  /** Other places that explain it. */
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  /** Two pieces of source that should have agreed, shown side by side. */
  readonly comparison?: readonly [ComparedSide, ComparedSide];
  /** A repair that an editor can make. */
  readonly remedy?: Remedy;
}

export type Remedy =
  /** Adds the modifier to the declaration of that name. */
  | { readonly kind: "pure" | "spec_public"; readonly name: Span }
  /** Before the specification that the diagnostic is at. */
  | { readonly kind: "addAlso" | "removeAlso" };

export interface ComparedSide {
  readonly title: string;
  /** Absent where that side has nothing left to compare. */
  readonly span?: Span;
}

export function error(span: Span, message: string): Diagnostic {
  return { severity: "error", span, message };
}

export function warning(span: Span, message: string): Diagnostic {
  return { severity: "warning", span, message };
}
