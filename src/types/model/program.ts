import type { Span } from "../../source/source-file.js";
import type { Expression } from "./expressions.js";
import type { ClassSpec, EventDeclaration, MethodSpec } from "./specifications.js";
import type { Block } from "./statements.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "./symbols.js";

/** A field's initial value, an enum constant's `new`, or an initialiser block. */
export type Initializer =
  { readonly kind: "field"; readonly span: Span; readonly field: FieldSymbol; readonly value: Expression } | Block;

/** Everything that the checker knows. Library classes and their specifications are read on first use. */
export interface CheckedProgram {
  /** Every class and event of the given files, in order; nested, local and anonymous ones included. */
  readonly classes: readonly ClassSymbol[];
  /** Whether `rep`, `peer` or `readonly` is written anywhere in the given files. */
  readonly usesOwnership: boolean;
  /** A source or library class. */
  findClass(qualifiedName: string): ClassSymbol | undefined;
  /** Absent for abstract, native and library methods, and for implicit methods other than constructors. */
  bodyOf(method: MethodSymbol): Block | undefined;
  /** In textual order. Instance initialisers run after a constructor's `super(…)`. */
  initializersOf(owner: ClassSymbol, which: "static" | "instance"): readonly Initializer[];
  specOf(method: MethodSymbol): MethodSpec;
  classSpecOf(owner: ClassSymbol): ClassSpec;
  /** What defines a model field that has a name from OpenJML's library. It is not in its owner's `classSpecOf`. */
  definitionsOfSynonym(field: FieldSymbol): ClassSpec["represents"];
  /** The members that a library class has only under OpenJML's names. */
  synonymsIn(owner: ClassSymbol): readonly (FieldSymbol | MethodSymbol)[];
  eventOf(symbol: ClassSymbol): EventDeclaration;
  /** Every method that `method` overrides or implements as a member of `from` (by default, of its owner). */
  overriddenBy(method: MethodSymbol, from?: ClassSymbol): readonly MethodSymbol[];
}
