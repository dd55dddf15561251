import type { Span } from "../../source/source-file.js";
import type { ClassType, JavaType, TypeVariable } from "./java-type.js";

// Symbols are compared by identity. Their properties may be computed on first use.

export type Visibility = "public" | "protected" | "package" | "private";

export type ArithmeticMode = "java" | "safe" | "bigint";

/** A constant's value. Every integral type, `char` included, uses `bigint`. */
export type Constant = bigint | number | boolean | string;

/** With every default applied. Both are false for a primitive. */
export interface Nullness {
  readonly nonNull: boolean;
  /** For an array of references: whether its elements, at every level, are non-null. */
  readonly nonNullElements: boolean;
}

/**
 * Java's and JML's modifiers in one spelling each, implicit ones included (an interface's `abstract`, `static`…).
 * `pure` is also set by `spec_pure`, `strictly_pure`, `no_state` and a `pure` class, but is not inherited here;
 * `no_state` is also spelled `function` and `heap_free`.
 */
export type Modifier =
  | "static"
  | "final"
  | "abstract"
  | "native"
  | "default"
  | "sealed"
  | "synchronized"
  | "volatile"
  | "ghost"
  | "model"
  | "pure"
  | "no_state"
  | "helper"
  | "inline"
  | "extract"
  | "skipesc";

interface Declared {
  readonly name: string;
  readonly modifiers: ReadonlySet<Modifier>;
  readonly visibility: Visibility;
  /** The visibility in specifications, raised by `spec_public` or `spec_protected`. */
  readonly specVisibility: Visibility;
  /** The declared name. Absent for a library member that has no specification. */
  readonly span?: Span;
}

export interface ClassSymbol extends Declared {
  readonly kind: "class" | "interface" | "enum" | "record" | "annotation" | "event";
  /** With dots, as in `java.util.Map.Entry`. */
  readonly qualifiedName: string;
  readonly packageName: string;
  /** Whether it was declared in the files being checked. */
  readonly fromSource: boolean;
  readonly nesting: "top" | "member" | "local" | "anonymous";
  readonly enclosing?: ClassSymbol;
  /** Whether its instances have an enclosing instance. */
  readonly isInner: boolean;
  readonly typeParameters: readonly TypeVariable[];
  /** Absent for `Object` and for interfaces. The hierarchy has no cycle, even after errors. */
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  readonly permitted: readonly ClassSymbol[];
  /** Declared here, in order; ghost and model members included. */
  readonly fields: readonly FieldSymbol[];
  /** Declared here, in order; constructors and implicit members included. */
  readonly methods: readonly MethodSymbol[];
  readonly recordComponents: readonly string[];
  /** A member class declared here. */
  memberClass(name: string): ClassSymbol | undefined;
  /** From a modifier here or on an enclosing declaration; absent where the options decide. */
  readonly codeMath?: ArithmeticMode;
  readonly specMath?: ArithmeticMode;
}

export interface FieldSymbol extends Declared {
  readonly kind: "field";
  readonly owner: ClassSymbol;
  readonly type: JavaType;
  readonly nullness: Nullness;
  /** The value of a constant variable (JLS 4.12.4). */
  readonly constant?: Constant;
  readonly isEnumConstant: boolean;
}

export interface MethodSymbol extends Declared {
  /** A constructor has its class's simple name and the result type `void`. */
  readonly kind: "method" | "constructor";
  readonly owner: ClassSymbol;
  readonly typeParameters: readonly TypeVariable[];
  readonly parameters: readonly LocalSymbol[];
  readonly isVarargs: boolean;
  readonly resultType: JavaType;
  readonly resultNullness: Nullness;
  readonly thrown: readonly JavaType[];
  /** Supplied by the language: a default constructor, a record's accessor, an enum's `values`… */
  readonly isImplicit: boolean;
  /** From a modifier here or on an enclosing declaration; absent where the options decide. */
  readonly codeMath?: ArithmeticMode;
  readonly specMath?: ArithmeticMode;
}

export interface LocalSymbol {
  readonly kind: "local";
  /** `bound` covers quantifiers, `\let`, a case's `old` and `forall`, and the variable of `signals`. */
  readonly role: "parameter" | "variable" | "ghost" | "bound" | "context";
  readonly name: string;
  readonly type: JavaType;
  readonly nullness: Nullness;
  readonly isFinal: boolean;
  readonly constant?: Constant;
  readonly span?: Span;
}
