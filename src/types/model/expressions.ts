import type { Span } from "../../source/source-file.js";
import type { ValueLabel } from "../../syntax/tree/expressions.js";
import type { ClassType, JavaType } from "./java-type.js";
import type { Statement, SwitchCase } from "./statements.js";
import type {
  ArithmeticMode,
  ClassSymbol,
  Constant,
  FieldSymbol,
  LocalSymbol,
  MethodSymbol,
  Owned,
} from "./symbols.js";

// The checked tree. Names are resolved, parentheses are gone, and every conversion is a `convert` node,
// so operands, arguments, assigned and returned values have exactly the primitive type that their place needs.

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly type: JavaType;
  readonly span: Span;
  readonly valueLabel?: ValueLabel;
}

/** Arithmetic is never folded, because its meaning depends on the mode. A constant `String` expression is. */
export interface Literal extends Node<"literal"> {
  readonly value: Constant | null;
}

/** Every spelling of a context variable is a `local` whose symbol belongs to the event. */
export interface LocalAccess extends Node<"local"> {
  readonly symbol: LocalSymbol;
}

/** The current object, or an enclosing instance if `of` is not the current class. `super` is `this` too. */
export interface This extends Node<"this"> {
  readonly of: ClassSymbol;
}

/** An instance field always has a target. A static field has one only if an expression was written before it. */
export interface FieldAccess extends Node<"field"> {
  readonly target?: Expression;
  readonly field: FieldSymbol;
}

export interface ElementAccess extends Node<"element"> {
  readonly array: Expression;
  readonly index: Expression;
}

export type Variable = LocalAccess | FieldAccess | ElementAccess;

export interface Unary extends Node<"unary"> {
  /** Unary plus is only its promotion. A negated literal such as `-2147483648` is a `literal`. */
  readonly operator: "-" | "~" | "!";
  readonly operand: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "<:";

/** Both operands are evaluated. JML's `<==>` and `<=!=>` are `==` and `!=`; a chain `a < b < c` is a `&&`. */
export interface Binary extends Node<"binary"> {
  readonly operator: ArithmeticOperator | ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** The left operand guards the right. `a <== b` is `a || !b`. */
export interface Logical extends Node<"logical"> {
  readonly operator: "&&" | "||" | "==>";
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conversion extends Node<"convert">, Owned {
  /**
   * - `primitive`: between numeric types, widening or narrowing
   * - `box`, `unbox`: between a primitive and exactly its box
   * - `cast`: a reference cast that the JVM checks in full, or a written upcast
   * - `unchecked`: a cast or raw-type conversion that javac warns of as unchecked
   * - `erased`: the hidden cast on a value whose declared type erases to less than its type here
   */
  readonly how: "primitive" | "box" | "unbox" | "cast" | "unchecked" | "erased";
  readonly operand: Expression;
}

/**
 * Every assignment. In `x += e`, `x++` and the like, `value` is the whole new value, conversions included,
 * with a `current` node where the target's earlier value is read.
 */
export interface Assignment extends Node<"assign"> {
  readonly target: Variable;
  readonly value: Expression;
  readonly form: "plain" | "compound" | "postfix";
}

/** Variable arguments are already packed in an `arrayLiteral`. */
export interface Call extends Node<"call"> {
  readonly method: MethodSymbol;
  /** As for a field's target. */
  readonly receiver?: Expression;
  readonly args: readonly Expression[];
  readonly isSuper: boolean;
}

export interface New extends Node<"new">, Owned {
  readonly type: ClassType;
  /** For an anonymous class, its own implicit constructor. */
  readonly method: MethodSymbol;
  /** The enclosing instance of an inner member class, written or not. */
  readonly outer?: Expression;
  readonly args: readonly Expression[];
}

export type Pattern =
  | {
      readonly kind: "binding";
      readonly type: JavaType;
      readonly symbol?: LocalSymbol;
      /** Inside a record pattern, one that every value of the component's type matches, null included. */
      readonly isUnconditional?: boolean;
    }
  | {
      readonly kind: "record";
      readonly type: JavaType;
      readonly components: readonly Pattern[];
      /** The accessor of each component, and its result type here. */
      readonly accessors: readonly ImplicitCall[];
    };

/** A call with no arguments that the language makes on the program's behalf. */
export interface ImplicitCall {
  readonly method: MethodSymbol;
  readonly type: JavaType;
}

/** The lambda that a method reference stands for. It is no child of the reference. */
export interface Forwarding {
  /** Holds the reference's receiver, which is evaluated once. */
  readonly bound?: LocalSymbol;
  readonly parameters: readonly LocalSymbol[];
  readonly body: Statement;
}

export interface Quantified extends Node<"quantified"> {
  readonly quantifier: "forall" | "exists" | "sum" | "product" | "num_of" | "min" | "max" | "choose";
  readonly variables: readonly LocalSymbol[];
  readonly range?: Expression;
  readonly body: Expression;
}

export interface Announce extends Node<"announce"> {
  readonly event: ClassSymbol;
  readonly args: readonly Expression[];
  /** A `return` in here ends the body, and has the event's result type. */
  readonly body: Statement;
}

export type Expression =
  | Literal
  | LocalAccess
  | This
  | FieldAccess
  | ElementAccess
  | (Node<"length"> & { readonly array: Expression })
  | Unary
  | Binary
  | Logical
  | (Node<"conditional"> & { readonly test: Expression; readonly ifTrue: Expression; readonly ifFalse: Expression })
  /** String `+`. The operands keep their own types. */
  | (Node<"concat"> & { readonly left: Expression; readonly right: Expression })
  | Conversion
  | (Node<"instanceof"> & { readonly operand: Expression; readonly pattern: Pattern })
  | Assignment
  | Node<"current">
  | Call
  | New
  /** A copy, like one by `Arrays.copyOf`, gets whichever owner the place that receives it needs. */
  | (Node<"arrayClone"> & { readonly array: Expression })
  /** `new T[a][b][]`: `type` is the whole array's type. */
  | (Node<"newArray"> & Owned & { readonly lengths: readonly Expression[] })
  /** With no modifier, it gets the owner that its place needs. */
  | (Node<"arrayLiteral"> & Owned & { readonly elements: readonly Expression[] })
  | (Node<"classLiteral"> & { readonly of: JavaType })
  /** An arrow case's expression is a `yield`. */
  | (Node<"switch"> & { readonly selector: Expression; readonly cases: readonly SwitchCase[] })
  /** An expression body is a `return`, or an expression statement if `implemented` is void. */
  | (Node<"lambda"> & {
      readonly implemented: MethodSymbol;
      /** What the function type lets the body throw. */
      readonly thrown: readonly JavaType[];
      readonly parameters: readonly LocalSymbol[];
      readonly body: Statement;
    })
  | (Node<"methodReference"> & {
      readonly implemented: MethodSymbol;
      readonly method?: MethodSymbol;
      readonly receiver?: Expression;
      readonly forwarding: Forwarding;
    })
  // JML
  | Node<"result">
  /** `\count` or `\index`, of the innermost loop. */
  | Node<"count">
  /** `\old`, `\pre` and Ptolemy's `old`. */
  | (Node<"old"> & { readonly operand: Expression; readonly label?: string })
  /** `\java_math(e)` and its like. */
  | (Node<"arithmetic"> & { readonly mode: ArithmeticMode; readonly operand: Expression })
  | Quantified
  | (Node<"let"> & { readonly symbol: LocalSymbol; readonly value: Expression; readonly body: Expression })
  /** With several arguments, these are a `&&`. `\not_modified(e)` is `e == \old(e)`. */
  | (Node<"fresh" | "nonNullElements" | "invariantFor" | "typeOf" | "elementType"> & { readonly operand: Expression })
  /** The `\set<Object>` of the operand and all that fields and elements lead to from it. */
  | (Node<"reach"> & { readonly operand: Expression })
  /** The `\set<Object>` of the locks that the current thread holds. */
  | Node<"lockset">
  | (Node<"typeLiteral"> & { readonly of: JavaType })
  // Ptolemy
  | Announce
  /** Either spelling; `event` is the closure's type. */
  | (Node<"invoke"> & { readonly event: ClassSymbol })
  | (Node<"register" | "unregister"> & { readonly operand: Expression })
  /** Legal, but with no node of its own; `construct` names it for the user. Also stands in after an error. */
  | (Node<"unsupported"> & { readonly construct: string });

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };
