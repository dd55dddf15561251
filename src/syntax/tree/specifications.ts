import type { Span } from "../../source/source-file.js";
import type { Variable } from "./declarations.js";
import type { Expression } from "./expressions.js";
import type { Modifiers } from "./modifiers.js";
import type { Identifier, Node, Unsupported } from "./names.js";
import type { Block } from "./statements.js";
import type { NamedTypeNode, TypeNode } from "./types.js";

// A clause's span starts at its keyword. Old spellings and `_redundantly` forms are read as today's keyword, and a
// predicate that is `\not_specified` as the clause's default.

export type Visibility = "public" | "protected" | "private";

export interface PredicateClause {
  readonly span: Span;
  readonly expression: Expression;
}

/** Both bounds are inclusive. `a[i]` has the same node twice, `a[*]` neither, `a[i..]` only `from`. */
export interface ElementRange extends Node<"elements"> {
  readonly array: Expression;
  readonly from?: Expression;
  readonly to?: Expression;
}

export type StoreRef =
  | Node<"everything">
  /** A name, a `select` or `this`; the checker reports anything else. */
  | (Node<"variable"> & { readonly expression: Expression })
  /** `o.*`, `this.*`, `super.*` or `C.*`. */
  | (Node<"allFields"> & { readonly target: Expression })
  | ElementRange
  /** `a[i..j].f` or `a[*][*]`: `location` for each `index` in the range, where it stands as a name. */
  | (Node<"each"> & { readonly index: string; readonly range: ElementRange; readonly location: StoreRef })
  | Unsupported;

/** `\nothing` is the empty list. */
export interface FrameClause {
  readonly span: Span;
  readonly locations: readonly StoreRef[];
}

export interface Precondition extends Node<"requires"> {
  readonly expression: Expression;
  /** The exception of `requires P else E`. At the top of a method's case the parser replaces it by further cases. */
  readonly otherwise?: TypeNode;
}

export interface BehaviorsClaim {
  readonly claim: "complete" | "disjoint";
  /** Leaves out the inherited cases. */
  readonly isLocal: boolean;
}

export type Clause =
  | Precondition
  /** `measured_by a, b` is a clause for each. */
  | (Node<"ensures" | "diverges" | "measured_by"> & { readonly expression: Expression })
  /** A clause for each variable declared. That of `old` has a value. */
  | (Node<"old" | "forall"> & { readonly variable: Variable })
  /** An omitted predicate is read as `true`. */
  | (Node<"signals"> & { readonly type: TypeNode; readonly name?: Identifier; readonly expression: Expression })
  | (Node<"signals_only"> & { readonly types: readonly TypeNode[] })
  | (Node<"assignable" | "accessible"> & { readonly locations: readonly StoreRef[] })
  | (Node<"callable"> & { readonly methods: readonly MethodName[] })
  | (Node<"behaviors"> & BehaviorsClaim)
  /** `{| … also … |}` */
  | (Node<"nested"> & { readonly cases: readonly (readonly Clause[])[] })
  | Unsupported;

export interface SpecCase {
  readonly span: Span;
  readonly behavior: "lightweight" | "behavior" | "normal" | "exceptional";
  readonly visibility?: Visibility;
  readonly isCode: boolean;
  readonly clauses: readonly Clause[];
}

export interface ModelProgram {
  readonly span: Span;
  readonly visibility?: Visibility;
  readonly body: Block;
}

/** The redundant cases after `implies_that` and `for_example` are read, warned of and left out. */
export interface MethodSpec {
  readonly startsWithAlso: boolean;
  readonly cases: readonly SpecCase[];
  readonly modelPrograms: readonly ModelProgram[];
}

/** `m`, `m(int, T)` or `C.m(…)` in a `callable` clause or a constraint's `for` list. */
export interface MethodName {
  readonly qualifier?: readonly Identifier[];
  readonly name: Identifier;
  readonly parameterTypes?: readonly TypeNode[];
}

interface ClassPredicate<Kind extends string> extends Node<Kind> {
  readonly modifiers: Modifiers;
  readonly expression: Expression;
}

export type ClassClause =
  | ClassPredicate<"invariant" | "initially" | "axiom">
  /** `methods` is absent for every method. */
  | (ClassPredicate<"constraint"> & { readonly methods?: readonly MethodName[] })
  /** `field` is a name or a `select`. */
  | (ClassPredicate<"represents"> & { readonly field: Expression; readonly suchThat: boolean })
  /** `fields` are those of the declaration before the clause. Each group is a name or a `select`. */
  | (Node<"in"> & { readonly fields: readonly Identifier[]; readonly groups: readonly Expression[] })
  | (Node<"maps"> & { readonly locations: readonly StoreRef[]; readonly groups: readonly Expression[] })
  | (Node<"readable" | "writable"> & { readonly fields: readonly Expression[]; readonly expression: Expression })
  /** Ptolemy's `when E do m;` */
  | (Node<"when"> & { readonly event: NamedTypeNode; readonly handler: Identifier })
  | Unsupported;

/** Each list is a conjunction. */
export interface EventClauses {
  readonly requires: readonly PredicateClause[];
  readonly ensures: readonly PredicateClause[];
}

/** In its predicates `old(e)` means `\old(e)`. */
export interface EventContract extends EventClauses {
  readonly relies?: EventClauses;
  readonly frame?: FrameClause;
  readonly assumes?: Block;
}
