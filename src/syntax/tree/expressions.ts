import type { Span } from "../../source/source-file.js";
import type { Member, Parameter, Variable } from "./declarations.js";
import type { Modifiers } from "./modifiers.js";
import type { Erroneous, Identifier, Node, Unsupported } from "./names.js";
import type { Block, SwitchCase } from "./statements.js";
import type { NamedTypeNode, TypeNode } from "./types.js";

/**
 * Values are in range. A minus sign before a decimal integer literal is part of it, as `-2147483648` needs, and
 * `0xFFFFFFFF` is -1. In JML, a decimal literal too large for its type is a `long` or a `bigint`. String
 * literals that start a chain of `+` are joined.
 */
export type Literal = Node<"literal"> &
  (
    | { readonly type: "int" | "long" | "char" | "bigint"; readonly value: bigint }
    /** A `float` is already rounded. */
    | { readonly type: "float" | "double"; readonly value: number }
    | { readonly type: "boolean"; readonly value: boolean }
    | { readonly type: "string"; readonly value: string }
    | { readonly type: "null"; readonly value: null }
  );

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
/** `<:=` is read as `<:`. */
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "<:";
export type LogicalOperator = "&&" | "||" | "==>" | "<==" | "<==>" | "<=!=>";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | LogicalOperator;

/** JML's `a < b <= c` is read as `a < b && b <= c`, with the one node `b` in both places. */
export interface Binary extends Node<"binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Assignment extends Node<"assign"> {
  /** `+` for `+=`; absent for `=`. */
  readonly operator?: ArithmeticOperator;
  readonly target: Expression;
  readonly value: Expression;
}

/** `a.b`, where `a` may turn out to be a package or a type. */
export interface Select extends Node<"select"> {
  readonly target: Expression;
  readonly name: Identifier;
}

/**
 * Ptolemy's `register(e)`, `unregister(e)`, `invoke(next)`, `next.invoke()`, `next.t()` and `old(e)` are calls
 * here, because only name resolution can tell them from a Java method's.
 */
export interface Call extends Node<"call"> {
  readonly target?: Expression;
  readonly typeArguments: readonly TypeNode[];
  readonly name: Identifier;
  readonly args: readonly Expression[];
}

export interface New extends Node<"new"> {
  /** `outer.new Inner()` */
  readonly outer?: Expression;
  readonly typeArguments: readonly TypeNode[];
  readonly type: NamedTypeNode;
  readonly args: readonly Expression[];
  /** An anonymous class's members. */
  readonly body?: readonly Member[];
}

/** `{ a, b }`, as a variable's initial value, inside another, or after `new T[]`. */
export interface ArrayInitializer extends Node<"arrayInitializer"> {
  readonly elements: readonly Expression[];
}

export interface NewArray extends Node<"newArray"> {
  /** The whole array's type. */
  readonly type: TypeNode;
  readonly lengths: readonly Expression[];
  readonly initializer?: ArrayInitializer;
}

export type Pattern =
  /** An unnamed pattern `_` has the type `var`. */
  | (Node<"binding"> & { readonly modifiers: Modifiers; readonly type: TypeNode; readonly name: Identifier })
  | (Node<"record"> & { readonly type: TypeNode; readonly components: readonly Pattern[] });

export interface InstanceOf extends Node<"instanceof"> {
  readonly operand: Expression;
  /** The pattern's type, if there is a pattern. */
  readonly type: TypeNode;
  readonly pattern?: Pattern;
}

export interface Lambda extends Node<"lambda"> {
  /** A parameter with no written type has the type `var`. */
  readonly parameters: readonly Parameter[];
  readonly body: Expression | Block;
}

export interface MethodReference extends Node<"methodReference"> {
  /** A name or a `select` may be a type; one that can only be a type is a `type` node. */
  readonly target: Expression;
  readonly typeArguments: readonly TypeNode[];
  /** `new` for a constructor. */
  readonly name: Identifier;
}

export interface Quantified extends Node<"quantified"> {
  /** `\choosex` is read as a `let` of a `\choose`. */
  readonly quantifier: "forall" | "exists" | "sum" | "product" | "num_of" | "min" | "max" | "choose";
  readonly variables: readonly Variable[];
  readonly range?: Expression;
  readonly body: Expression;
}

/** `\fresh(a, b)` and its like. Only the first three and `not_modified` may have several arguments. */
export interface Builtin extends Node<"builtin"> {
  readonly name:
    | "fresh"
    | "nonnullelements"
    | "invariant_for"
    | "not_modified"
    | "typeof"
    | "elemtype"
    | "distinct"
    | "reach"
    | "lockset"
    | `${"java" | "safe" | "bigint"}_math`;
  readonly args: readonly Expression[];
}

/** `announce E(args);` has an empty body. */
export interface Announce extends Node<"announce"> {
  readonly event: NamedTypeNode;
  readonly args: readonly Expression[];
  readonly body: Block;
}

/** `\lbl` and its kin name a value for the report of a failure. */
export interface ValueLabel {
  readonly name: string;
  readonly span: Span;
  /** The only value that is reported. */
  readonly onlyIf?: boolean;
}

export type Expression =
  | Literal
  | (Node<"name"> & { readonly name: string })
  | Select
  /** `this`, `C.this`, `super` and `I.super`. A `super` is always the target of a select, call or reference. */
  | (Node<"this"> & { readonly qualifier?: NamedTypeNode })
  | (Node<"super"> & { readonly qualifier?: NamedTypeNode })
  | (Node<"parenthesized"> & { readonly operand: Expression; readonly valueLabel?: ValueLabel })
  | (Node<"element"> & { readonly array: Expression; readonly index: Expression })
  | (Node<"unary"> & { readonly operator: "+" | "-" | "~" | "!"; readonly operand: Expression })
  | (Node<"increment"> & { readonly operator: "++" | "--"; readonly isPrefix: boolean; readonly operand: Expression })
  | Binary
  | (Node<"conditional"> & { readonly test: Expression; readonly ifTrue: Expression; readonly ifFalse: Expression })
  | Assignment
  | (Node<"cast"> & { readonly type: TypeNode; readonly operand: Expression })
  | InstanceOf
  | Call
  | New
  | NewArray
  | ArrayInitializer
  | (Node<"classLiteral"> & { readonly type: TypeNode })
  | (Node<"switch"> & { readonly selector: Expression; readonly cases: readonly SwitchCase[] })
  | Lambda
  | MethodReference
  /** Only as the target of a method reference: `int[]::new`, `List<T>::size`. */
  | (Node<"type"> & { readonly type: TypeNode })
  // JML. `\lbl(name, e)` and its like are read as `(e)`; `\key(…)` is read as a literal.
  | Node<"result">
  /** `\count` or `\index`. */
  | Node<"exception">
  | Node<"count">
  /** `\old(e)` and `\old(e, label)`; `\pre(e)` has the label `Pre`, with the span of the keyword. */
  | (Node<"old"> & { readonly operand: Expression; readonly label?: Identifier })
  | Quantified
  /** Every variable has a value. */
  | (Node<"let"> & { readonly variables: readonly Variable[]; readonly body: Expression })
  | Builtin
  /** `\type(T)` */
  | (Node<"typeLiteral"> & { readonly type: TypeNode })
  | Announce
  | Unsupported
  | Erroneous;

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { readonly kind: Kind }>;
