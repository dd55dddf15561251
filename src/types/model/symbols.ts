import type { Span } from "../../source/source-file.js";
import type { Waiver } from "../../syntax/tree/waivers.js";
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
 * A Universe modifier, relative to `this`: a `rep` object is owned by it, a `peer` has its owner, and a `readonly`
 * one may be anywhere. A reference with none is a `peer`. The static rules guarantee that:
 *
 * - a `rep` field, variable or result holds null or an object that `this` owns, and owners never change;
 * - an owned object is written, and its impure methods run, only inside a method or constructor of its owner;
 * - a `peer` never holds what `this` or one of its peers owns. The objects of one owner are peers of each other,
 *   and so are an array and its elements: `rep Node head` and that node's `Node next` may hold the same object.
 *
 * A signature is relative to the receiver, and a static method's to the peers of its arguments, so a `peer` result
 * may be `rep` to the caller. Static fields, exceptions, enum constants, strings and boxes have no owner. Nothing is
 * guaranteed of model fields, of bound variables, or of the `peer` variables of a method that a specification may
 * call, since it may be lent any object.
 */
export type Ownership = "rep" | "peer" | "readonly";

/** The Universe modifiers of a declaration or a creation, where they are written. */
export interface Owned {
  readonly ownership?: Ownership;
  /** From the second modifier of an array, as in `rep readonly Item[]`. */
  readonly hasReadonlyElements?: boolean;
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
  /** From `@Options` here and on the enclosing declarations, the outermost first. */
  readonly options?: readonly WrittenOption[];
  readonly coqBinding?: CoqBinding;
  /** Those of the whole file. */
  readonly waivers?: readonly Waiver[];
}

/** From `@Coq`. */
export interface CoqBinding {
  /** Absent unless the annotation has one string literal. */
  readonly definition?: string;
  readonly span: Span;
}

export interface WrittenOption {
  /** As on the command line, without the leading hyphens. */
  readonly name: string;
  readonly value?: string;
  readonly span: Span;
}

export interface FieldSymbol extends Declared, Owned {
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
  readonly resultOwnership?: Ownership;
  readonly resultHasReadonlyElements?: boolean;
  readonly thrown: readonly JavaType[];
  /** Supplied by the language: a default constructor, a record's accessor, an enum's `values`… */
  readonly isImplicit: boolean;
  /** From a modifier here or on an enclosing declaration; absent where the options decide. */
  readonly codeMath?: ArithmeticMode;
  readonly specMath?: ArithmeticMode;
  /** From `@Options` here and on the enclosing declarations, the outermost first. */
  readonly options?: readonly WrittenOption[];
  readonly coqBinding?: CoqBinding;
}

export interface LocalSymbol extends Owned {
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
