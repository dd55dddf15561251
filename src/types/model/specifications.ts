import type { Span } from "../../source/source-file.js";
import type { BehaviorsClaim } from "../../syntax/tree/specifications.js";
import type { Expression } from "./expressions.js";
import type { ClassType, JavaType } from "./java-type.js";
import type { Block } from "./statements.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol, Nullness, Visibility } from "./symbols.js";

// Specifications as written, with names resolved. A clause's span starts at its keyword.

export interface PredicateClause {
  readonly span: Span;
  readonly expression: Expression;
}

/** The `[i..j]` of `a[i..j].f`. The location's own expressions name `index`. */
export interface IndexRange {
  readonly index: LocalSymbol;
  readonly array: Expression;
  readonly from?: Expression;
  readonly to?: Expression;
}

/** Only a location that is written may have `ranges`. They are outermost first. */
export type StoreRef = { readonly span: Span; readonly ranges?: readonly IndexRange[] } & (
  | { readonly kind: "everything" }
  | { readonly kind: "local"; readonly symbol: LocalSymbol }
  /** A static field has no target. */
  | { readonly kind: "field"; readonly target?: Expression; readonly field: FieldSymbol }
  /** `o.*`, or `C.*` for static fields. */
  | { readonly kind: "allFields"; readonly target?: Expression; readonly of: ClassSymbol }
  /** Both bounds are inclusive. `a[i]` has the same expression twice, `a[*]` neither, `a[i..]` only `from`. */
  | { readonly kind: "elements"; readonly array: Expression; readonly from?: Expression; readonly to?: Expression }
  | { readonly kind: "unsupported"; readonly construct: string }
);

/** `\nothing` is the empty list. */
export interface FrameClause {
  readonly span: Span;
  readonly locations: readonly StoreRef[];
}

export type Clause = { readonly span: Span } & (
  | { readonly kind: "requires" | "ensures" | "diverges" | "measured_by"; readonly expression: Expression }
  | { readonly kind: "old"; readonly symbol: LocalSymbol; readonly value: Expression }
  | { readonly kind: "forall"; readonly symbol: LocalSymbol }
  | {
      readonly kind: "signals";
      readonly type: ClassType;
      readonly symbol?: LocalSymbol;
      readonly expression: Expression;
    }
  | { readonly kind: "signals_only"; readonly types: readonly ClassType[] }
  | { readonly kind: "assignable" | "accessible"; readonly locations: readonly StoreRef[] }
  | { readonly kind: "callable"; readonly methods: readonly MethodSymbol[] }
  | ({ readonly kind: "behaviors" } & BehaviorsClaim)
  /** `{| … also … |}` */
  | { readonly kind: "nested"; readonly cases: readonly (readonly Clause[])[] }
  /** `duration`, `when`… */
  | { readonly kind: "unsupported"; readonly construct: string }
);

export interface SpecCase {
  readonly span: Span;
  readonly behavior: "lightweight" | "behavior" | "normal" | "exceptional";
  /** Only if written. */
  readonly visibility?: Visibility;
  /** A `code` case is not inherited. */
  readonly isCode: boolean;
  readonly clauses: readonly Clause[];
}

export interface ModelProgram {
  readonly span: Span;
  readonly visibility?: Visibility;
  readonly body: Block;
}

/** It names the method's own `parameters`. */
export interface MethodSpec {
  readonly startsWithAlso: boolean;
  readonly cases: readonly SpecCase[];
  readonly modelPrograms: readonly ModelProgram[];
}

export interface ClassClause extends PredicateClause {
  readonly owner: ClassSymbol;
  readonly isStatic: boolean;
  readonly visibility: Visibility;
}

export interface ClassSpec {
  readonly invariants: readonly ClassClause[];
  /** `methods` is the `for` list, absent for every method. */
  readonly constraints: readonly (ClassClause & { readonly methods?: readonly MethodSymbol[] })[];
  readonly initially: readonly ClassClause[];
  readonly axioms: readonly ClassClause[];
  readonly represents: readonly (ClassClause & { readonly field: FieldSymbol; readonly suchThat: boolean })[];
  /** `in` clauses. */
  readonly memberships: readonly { readonly span: Span; readonly field: FieldSymbol; readonly group: FieldSymbol }[];
  readonly maps: readonly { readonly span: Span; readonly location: StoreRef; readonly group: FieldSymbol }[];
  /** `readable … if` and `writable … if`. */
  readonly guards: readonly (PredicateClause & {
    readonly access: "readable" | "writable";
    readonly field: FieldSymbol;
  })[];
  /** Ptolemy's `when E do m`. */
  readonly bindings: readonly { readonly span: Span; readonly event: ClassSymbol; readonly handler: MethodSymbol }[];
  /** Clauses with no node of their own, such as `monitors_for`. */
  readonly unsupported: readonly { readonly span: Span; readonly construct: string }[];
}

/** An event's predicates: each list is a conjunction. */
export interface EventClauses {
  readonly requires: readonly PredicateClause[];
  readonly ensures: readonly PredicateClause[];
}

export interface EventDeclaration extends EventClauses {
  readonly symbol: ClassSymbol;
  readonly parent?: ClassSymbol;
  /** The parent's first. Each event has symbols of its own, which correspond to its parent's by position. */
  readonly context: readonly LocalSymbol[];
  readonly resultType: JavaType;
  readonly resultNullness: Nullness;
  readonly thrown: readonly ClassType[];
  readonly relies?: EventClauses;
  readonly frame?: FrameClause;
  readonly assumes?: Block;
}
