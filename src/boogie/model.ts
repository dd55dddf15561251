import type { Span } from "../source/source-file.js";

// A checked Boogie program. Names are resolved to the objects that declare them, synonyms are expanded, and every
// expression has its type, with all type arguments inferred.

/** `2005` is the BoogiePL of DeLine and Leino's report. */
export type Dialect = "2005" | "current";

/** Equal by identity. */
export interface TypeVariable {
  readonly kind: "variable";
  readonly name: string;
}

export interface MapType {
  readonly kind: "map";
  readonly parameters: readonly TypeVariable[];
  readonly keys: readonly Type[];
  readonly value: Type;
}

export type Type =
  | { readonly kind: "bool" | "int" | "real" }
  | { readonly kind: "bits"; readonly width: number }
  | { readonly kind: "float"; readonly significand: number; readonly exponent: number }
  /** A declared type, or the 2005 dialect's `ref`, `name` or `any`. */
  | { readonly kind: "named"; readonly name: string; readonly args: readonly Type[] }
  /** One that belongs to a solver's theory: `string`, `regex`, `rmode`, or a `{:builtin}` type. */
  | { readonly kind: "theory"; readonly name: string; readonly args: readonly Type[] }
  | MapType
  | TypeVariable;

export interface Attribute {
  readonly name: string;
  readonly args: readonly (string | Expression)[];
  readonly span: Span;
}

/** Equal by identity. */
export interface Variable {
  readonly role: "constant" | "global" | "input" | "output" | "local" | "bound";
  readonly name: string;
  readonly type: Type;
  /** Only a procedure's parameters have one, and not an implementation's. */
  readonly where?: Expression;
  /** Set too on every `name` constant of the 2005 dialect. */
  readonly isUnique?: boolean;
  readonly attributes: readonly Attribute[];
  readonly span: Span;
}

export interface FunctionSymbol {
  readonly name: string;
  readonly typeParameters: readonly TypeVariable[];
  /** Their role is `bound`. */
  readonly parameters: readonly Variable[];
  readonly result: Type;
  readonly body?: Expression;
  readonly attributes: readonly Attribute[];
  readonly span: Span;
}

export type BinaryOperator =
  | "<==>"
  | "==>"
  | "&&"
  | "||"
  /** The operands' types need only be equal for some values of their type variables. */
  | "=="
  | "!="
  | "<"
  | "<="
  | ">"
  | ">="
  | "<:"
  | "+"
  | "-"
  | "*"
  | "div"
  | "mod"
  /** On reals, where an int operand has been converted, or on floats. In the 2005 dialect on ints, as is `%`. */
  | "/"
  | "%"
  | "**"
  | "++";

export interface Binder {
  readonly kind: "forall" | "exists" | "lambda";
  /** A lambda's are the very `parameters` of its type. */
  readonly typeParameters: readonly TypeVariable[];
  readonly variables: readonly Variable[];
  readonly triggers: readonly (readonly Expression[])[];
  /** With `nopats` among them. */
  readonly attributes: readonly Attribute[];
  readonly body: Expression;
}

/** `typeArguments` are for the `parameters` of the very `MapType` that is `map.type`, in their order. */
export interface MapAccess {
  readonly map: Expression;
  readonly typeArguments: readonly Type[];
  readonly keys: readonly Expression[];
}

export type Expression = { readonly type: Type; readonly span: Span } & (
  | { readonly kind: "boolean"; readonly value: boolean }
  /** An int or a bit-vector. */
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "real"; readonly numerator: bigint; readonly denominator: bigint }
  /** `value` is exact for the formats of IEEE 754's single and double. */
  | { readonly kind: "float"; readonly value: number }
  /** A string or a rounding mode, as written. */
  | { readonly kind: "theoryLiteral"; readonly text: string }
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "old"; readonly operand: Expression }
  | { readonly kind: "unary"; readonly operator: "!" | "-" | "int" | "real"; readonly operand: Expression }
  /** To or from the 2005 dialect's `any`. The implicit ones are here too. */
  | { readonly kind: "cast"; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: "conditional";
      readonly test: Expression;
      readonly ifTrue: Expression;
      readonly ifFalse: Expression;
    }
  | {
      readonly kind: "apply";
      readonly callee: FunctionSymbol;
      readonly typeArguments: readonly Type[];
      readonly args: readonly Expression[];
    }
  | ({ readonly kind: "select" } & MapAccess)
  | ({ readonly kind: "update"; readonly value: Expression } & MapAccess)
  /** Bits `low` up to, but without, `high`. */
  | { readonly kind: "extract"; readonly operand: Expression; readonly high: number; readonly low: number }
  | {
      readonly kind: "let";
      readonly variables: readonly Variable[];
      readonly values: readonly Expression[];
      readonly body: Expression;
    }
  | Binder
  /** Well-typed, but with no translation. `construct` names it, as in `a code expression`. */
  | { readonly kind: "unsupported"; readonly construct: string }
);

/** A precondition, a postcondition or a loop invariant. The span starts at its keyword. */
export interface Clause {
  readonly isFree: boolean;
  readonly condition: Expression;
  readonly attributes: readonly Attribute[];
  readonly span: Span;
}

export type Statement = { readonly span: Span } & (
  | { readonly kind: "assert" | "assume"; readonly condition: Expression; readonly attributes: readonly Attribute[] }
  | { readonly kind: "havoc"; readonly targets: readonly Variable[] }
  /** In parallel. `m[i] := v` arrives as `m := m[i := v]`. */
  | { readonly kind: "assign"; readonly targets: readonly Variable[]; readonly values: readonly Expression[] }
  | {
      readonly kind: "call";
      readonly callee: Procedure;
      readonly isFree: boolean;
      readonly typeArguments: readonly Type[];
      readonly args: readonly Expression[];
      /** In the 2005 dialect a target may be an `any`, whatever the output is. */
      readonly targets: readonly Variable[];
      readonly attributes: readonly Attribute[];
    }
  /** With no `test`, the choice is free. */
  | {
      readonly kind: "if";
      readonly test?: Expression;
      readonly ifTrue: readonly Statement[];
      readonly ifFalse: readonly Statement[];
    }
  | {
      readonly kind: "while";
      readonly test?: Expression;
      readonly invariants: readonly Clause[];
      readonly body: readonly Statement[];
    }
  /** Leaves the innermost loop, or the enclosing `if` or `while` that directly follows the label. */
  | { readonly kind: "break"; readonly label?: string }
  /** Unique in its implementation. */
  | { readonly kind: "label"; readonly name: string }
  | { readonly kind: "goto"; readonly labels: readonly string[] }
  | { readonly kind: "return" }
  | { readonly kind: "unsupported"; readonly construct: string }
);

export interface Signature {
  readonly name: string;
  readonly typeParameters: readonly TypeVariable[];
  readonly inputs: readonly Variable[];
  readonly outputs: readonly Variable[];
  readonly attributes: readonly Attribute[];
  /** Of the name. */
  readonly span: Span;
}

export interface Procedure extends Signature {
  readonly requires: readonly Clause[];
  readonly modifies: readonly Variable[];
  readonly ensures: readonly Clause[];
  /** A clause with no translation, as in `a measure clause`. */
  readonly unsupported?: { readonly construct: string; readonly span: Span };
}

/** Its type parameters, inputs and outputs are its own, and match the procedure's by position. */
export interface Implementation extends Signature {
  readonly procedure: Procedure;
  readonly locals: readonly Variable[];
  readonly body: readonly Statement[];
  /** The closing brace. */
  readonly end: Span;
}

export interface Axiom {
  readonly condition: Expression;
  readonly attributes: readonly Attribute[];
  readonly span: Span;
}

/** Its functions are also in the program's. Each has the datatype's type parameters, in their order. */
export interface Datatype {
  readonly name: string;
  readonly constructors: readonly {
    readonly make: FunctionSymbol;
    readonly test: FunctionSymbol;
    /** One for each of `make`'s parameters. Constructors share the selector of a field that they share. */
    readonly selectors: readonly FunctionSymbol[];
  }[];
}

/** All the given files together. */
export interface BoogieProgram {
  readonly dialect: Dialect;
  readonly constants: readonly Variable[];
  readonly globals: readonly Variable[];
  readonly functions: readonly FunctionSymbol[];
  readonly datatypes: readonly Datatype[];
  /** Those of `uses` blocks too. */
  readonly axioms: readonly Axiom[];
  readonly procedures: readonly Procedure[];
  readonly implementations: readonly Implementation[];
}
