import type { Span } from "../../source/source-file.js";
import type { Expression as Written } from "../../syntax/tree/expressions.js";
import type { Expression, ImplicitCall, Pattern } from "./expressions.js";
import type { ClassType } from "./java-type.js";
import type { FrameClause, PredicateClause, SpecCase } from "./specifications.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "./symbols.js";

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** The identity of a statement that `break` or `continue` names. */
export interface JumpTarget {
  readonly label?: string;
}

/** Also stands for the empty statement. Only written braces make a block: `int a, b;` is two statements. */
export interface Block extends Node<"block"> {
  readonly statements: readonly Statement[];
  /** Set on the empty block that stands for `reachable`, `show` or `split`. */
  readonly hint?: Hint;
}

/** An annotation that steers a proof or its report, and claims nothing. */
export interface Hint {
  readonly keyword: "reachable" | "show" | "split";
  readonly expressions: readonly Expression[];
}

export interface LoopSpec {
  readonly invariants: readonly PredicateClause[];
  /** Integral expressions, each of which must decrease. */
  readonly variants: readonly PredicateClause[];
  readonly frames: readonly FrameClause[];
  /** Checks a further expression as if it stood among these clauses. Gives the first error's message if it has one. */
  readonly checkFurther?: (node: Written) => Expression | string;
}

/** `while`, `do` and basic `for`. */
export interface Loop extends Node<"loop"> {
  readonly form: "while" | "do" | "for";
  readonly target: JumpTarget;
  readonly spec: LoopSpec;
  readonly initializers: readonly Statement[];
  readonly test?: Expression;
  readonly updates: readonly Statement[];
  readonly body: Statement;
}

export interface ForEach extends Node<"forEach"> {
  readonly target: JumpTarget;
  readonly spec: LoopSpec;
  readonly variable: LocalSymbol;
  readonly source: Expression;
  /** The variable's value: a `current` node for the element, with its conversions. */
  readonly element: Expression;
  /** For an `Iterable`. */
  readonly calls?: Readonly<Record<"iterator" | "hasNext" | "next", ImplicitCall>>;
  readonly body: Statement;
}

export interface SwitchCase {
  readonly span: Span;
  /** Literals (folded, `null` included) or enum constants' fields. A boxed selector stays boxed. */
  readonly constants: readonly Expression[];
  readonly pattern?: Pattern;
  readonly guard?: Expression;
  readonly isDefault: boolean;
  /** An arrow case does not fall through. */
  readonly isArrow: boolean;
  readonly body: readonly Statement[];
}

export interface Catch {
  readonly span: Span;
  readonly types: readonly ClassType[];
  readonly parameter: LocalSymbol;
  readonly body: Block;
}

export interface Try extends Node<"try"> {
  /** A resource that names an existing variable has no symbol. */
  readonly resources: readonly {
    readonly symbol?: LocalSymbol;
    readonly value: Expression;
    readonly close?: MethodSymbol;
  }[];
  readonly body: Block;
  readonly catches: readonly Catch[];
  readonly finalizer?: Block;
}

/** `this(…)` or `super(…)`, written or not: the first statement of every constructor. */
export interface ConstructorCall extends Node<"constructorCall"> {
  readonly which: "this" | "super";
  readonly method: MethodSymbol;
  readonly outer?: Expression;
  readonly args: readonly Expression[];
}

/**
 * A specification statement of an event or a model program. With a body, it is `refining`.
 * `establishes Q` is `ensures Q`; `preserves P` is `requires P ensures P`.
 */
export interface SpecStatement extends Node<"specification"> {
  readonly cases: readonly SpecCase[];
  readonly body?: Statement;
  /** JML lets a specification govern a statement without the word `refining`. */
  readonly lacksKeyword?: boolean;
}

export type Statement =
  | Block
  | (Node<"declare"> & { readonly symbol: LocalSymbol; readonly value?: Expression })
  | (Node<"expression"> & { readonly expression: Expression })
  | (Node<"if"> & { readonly test: Expression; readonly ifTrue: Statement; readonly ifFalse?: Statement })
  | Loop
  | ForEach
  /** `break label` names this target; `continue label` names the loop's own. */
  | (Node<"labelled"> & { readonly target: JumpTarget; readonly body: Statement })
  | (Node<"break" | "continue"> & { readonly target: JumpTarget })
  | (Node<"return"> & { readonly value?: Expression })
  | (Node<"yield" | "throw"> & { readonly value: Expression })
  | (Node<"switch"> & {
      readonly target: JumpTarget;
      readonly selector: Expression;
      readonly cases: readonly SwitchCase[];
    })
  | Try
  | (Node<"synchronized"> & { readonly lock: Expression; readonly body: Block })
  | (Node<"javaAssert"> & { readonly test: Expression; readonly message?: Expression })
  | ConstructorCall
  | (Node<"localClass"> & { readonly symbol: ClassSymbol })
  // JML. `unreachable` is `assert false`.
  | (Node<"assert" | "assume" | "check"> & { readonly test: Expression })
  /** An assignment to a ghost variable, or a call. */
  | (Node<"set"> & { readonly expression: Expression })
  | (Node<"havoc"> & { readonly frame: FrameClause })
  | SpecStatement
  // Ptolemy's `either`, and `choose` in a model program.
  | (Node<"either"> & { readonly choices: readonly Statement[] })
  /** Legal, but with no node of its own; `construct` names it for the user. */
  | (Node<"unsupported"> & { readonly construct: string });

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };
