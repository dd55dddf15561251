import type { Span } from "../../source/source-file.js";
import type { ClassDeclaration, Variable } from "./declarations.js";
import type { Expression, Pattern } from "./expressions.js";
import type { Modifiers } from "./modifiers.js";
import type { Erroneous, Identifier, Node, Unsupported } from "./names.js";
import type { FrameClause, PredicateClause, SpecCase, StoreRef } from "./specifications.js";
import type { TypeNode } from "./types.js";

/**
 * JML statements before the sole statement of an `if`, a loop or a label are put in a block with it, and so are
 * the statements between `begin` and `end`.
 */
export interface Block extends Node<"block"> {
  readonly statements: readonly Statement[];
  /** It has no braces, so what it declares outlives it. */
  readonly isOpen?: boolean;
}

/** `int a = 1, b[];`. In a JML comment outside a model method or program, the modifiers always have `ghost`. */
export interface LocalDeclaration extends Node<"declare"> {
  readonly variables: readonly Variable[];
}

export interface LoopSpec {
  readonly invariants: readonly PredicateClause[];
  readonly variants: readonly PredicateClause[];
  readonly frames: readonly FrameClause[];
}

export interface Loop extends Node<"loop"> {
  readonly form: "while" | "do" | "for";
  readonly spec: LoopSpec;
  /** One declaration, or expression statements. */
  readonly initializers: readonly Statement[];
  readonly test?: Expression;
  /** Expression statements. */
  readonly updates: readonly Statement[];
  readonly body: Statement;
}

export interface ForEach extends Node<"forEach"> {
  readonly spec: LoopSpec;
  readonly variable: Variable;
  readonly source: Expression;
  readonly body: Statement;
}

/** One `case` or `default` label, and the statements up to the next. */
export interface SwitchCase {
  readonly span: Span;
  readonly constants: readonly Expression[];
  readonly pattern?: Pattern;
  readonly guard?: Expression;
  /** Also for `case null, default`. */
  readonly isDefault: boolean;
  /** An arrow case has one statement. Its expression is a `yield` in a switch expression. */
  readonly isArrow: boolean;
  readonly body: readonly Statement[];
}

export interface Catch {
  readonly span: Span;
  readonly modifiers: Modifiers;
  readonly types: readonly TypeNode[];
  readonly name: Identifier;
  readonly body: Block;
}

export interface Try extends Node<"try"> {
  readonly resources: readonly (Variable | Expression)[];
  readonly body: Block;
  readonly catches: readonly Catch[];
  readonly finalizer?: Block;
}

/** A written `this(…)` or `super(…)`. The parser reports one that is not first in a constructor. */
export interface ConstructorCall extends Node<"constructorCall"> {
  readonly which: "this" | "super";
  readonly outer?: Expression;
  readonly typeArguments: readonly TypeNode[];
  readonly args: readonly Expression[];
}

/**
 * A specification statement of an event or a model program; with a body, `refining`. Ptolemy's is one lightweight
 * case: `establishes Q` is `ensures Q`, and `preserves P` is `requires P ensures P` with the one node `P` in both.
 */
export interface SpecStatement extends Node<"specification"> {
  /** Ptolemy's is written as code. There `old(e)` means `\old(e)`, and in a precondition just `e`. */
  readonly dialect: "jml" | "ptolemy";
  /** JML lets a specification govern a statement without the word `refining`. */
  readonly lacksKeyword?: boolean;
  readonly cases: readonly SpecCase[];
  readonly body?: Statement;
}

export type Statement =
  | Block
  | Node<"empty">
  | LocalDeclaration
  | (Node<"localClass"> & { readonly declaration: ClassDeclaration })
  | (Node<"expression"> & { readonly expression: Expression })
  | (Node<"if"> & { readonly test: Expression; readonly ifTrue: Statement; readonly ifFalse?: Statement })
  | Loop
  | ForEach
  /** A label in a JML comment with nothing after it there has an `empty` body. */
  | (Node<"labelled"> & { readonly label: Identifier; readonly body: Statement })
  | (Node<"break"> & { readonly label?: Identifier })
  | (Node<"continue"> & { readonly label?: Identifier })
  | (Node<"return"> & { readonly value?: Expression })
  | (Node<"yield"> & { readonly value: Expression })
  | (Node<"throw"> & { readonly value: Expression })
  | (Node<"switch"> & { readonly selector: Expression; readonly cases: readonly SwitchCase[] })
  | Try
  | (Node<"synchronized"> & { readonly lock: Expression; readonly body: Block })
  | (Node<"javaAssert"> & { readonly test: Expression; readonly message?: Expression })
  | ConstructorCall
  // JML. `unreachable` is read as `assert false`.
  | (Node<"assert" | "assume" | "check"> & { readonly test: Expression })
  /** Also for an assignment or a call written in a JML comment without `set`. */
  | (Node<"set"> & { readonly expression: Expression })
  /** `show`, `split`, `reachable` and `comment`, which change nothing that is to be proved. */
  | (Node<"hint"> & { readonly keyword: string; readonly expressions: readonly Expression[] })
  | (Node<"havoc"> & { readonly locations: readonly StoreRef[] })
  | SpecStatement
  /** Ptolemy's `either`, and `choose` in a model program. */
  | (Node<"either"> & { readonly choices: readonly Block[] })
  | Unsupported
  | Erroneous;

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };
