import type { Span } from "../../source/source-file.js";
import type {
  ArithmeticMode,
  FieldSymbol,
  LocalSymbol,
  MethodSymbol,
  Modifier,
  Nullness,
  Ownership,
  Visibility,
} from "../model/symbols.js";

// What a `.jml` file adds to a compiled class.

export interface DeclarationOverlay {
  /** Added to those of the class file. */
  readonly modifiers?: Iterable<Modifier>;
  readonly specVisibility?: Visibility;
  readonly span?: Span;
  readonly codeMath?: ArithmeticMode;
  readonly specMath?: ArithmeticMode;
}

/**
 * Each function is called at most once for a symbol. It may read the symbol's `name`, `kind`, `visibility`,
 * `typeParameters` and types (its parameters' too), which never depend on an overlay.
 */
export interface ClassOverlay extends DeclarationOverlay {
  field?(symbol: FieldSymbol): FieldOverlay | undefined;
  method?(symbol: MethodSymbol): MethodOverlay | undefined;
  /** Ghost and model members. They follow those of the class file, which are passed in. */
  extraFields?(compiled: readonly FieldSymbol[]): readonly FieldSymbol[];
  extraMethods?(compiled: readonly MethodSymbol[]): readonly MethodSymbol[];
}

export interface FieldOverlay extends DeclarationOverlay {
  readonly nullness?: Nullness;
  readonly ownership?: Ownership;
}

export interface MethodOverlay extends DeclarationOverlay {
  readonly resultNullness?: Nullness;
  readonly resultOwnership?: Ownership;
  readonly parameters?: readonly Pick<LocalSymbol, "name" | "nullness" | "ownership" | "span">[];
}
