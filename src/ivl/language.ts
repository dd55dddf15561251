// The intermediate verification language. Names are arbitrary strings, unique within a program.

export type Sort =
  | { readonly kind: "bool" | "int" | "real" }
  | { readonly kind: "float" | "bits"; readonly width: number }
  /** Uninterpreted, and declared by being used. */
  | { readonly kind: "named"; readonly name: string }
  | { readonly kind: "map"; readonly key: Sort; readonly value: Sort };

/** Each has the meaning that SMT-LIB gives it. Floating-point arithmetic rounds to nearest, ties to even. */
export type Operator =
  | "not"
  | "and"
  | "or"
  | "implies"
  | "equal"
  | "ite"
  // On two ints or two reals. `div` and `mod` are Euclidean on ints; `div` on reals is exact.
  | "add"
  | "subtract"
  | "multiply"
  | "negate"
  | "div"
  | "mod"
  | "less"
  | "lessOrEqual"
  // `constantMap` takes the value.
  | "select"
  | "store"
  | "constantMap"
  | "intToReal"
  | "floor"
  // Conversions take their target from the term's sort. `intToBits` wraps; `bitsToInt` is unsigned.
  | "intToBits"
  | "bitsToInt"
  | "bitAnd"
  | "bitOr"
  | "bitXor"
  | "bitNot"
  | "bitAdd"
  | "bitSubtract"
  | "bitMultiply"
  | "bitDivideUnsigned"
  | "bitRemainderUnsigned"
  // The first operand gives the high bits.
  | "concatenate"
  | "shiftLeft"
  | "shiftRight"
  | "shiftRightUnsigned"
  // Both read the bits as a signed number. `resizeBits` wraps.
  | "bitLess"
  | "resizeBits"
  | "floatAdd"
  | "floatSubtract"
  | "floatMultiply"
  | "floatDivide"
  | "floatRemainder"
  | "floatNegate"
  | "floatAbs"
  | "floatSqrt"
  | "floatFloor"
  | "floatCeiling"
  | "floatEqual"
  | "floatLess"
  | "floatLessOrEqual"
  | "isNaN"
  | "isInfinite"
  | "isNegative"
  // `floatToBits` truncates toward zero; it and `bitsToFloat` read the bits as a signed number.
  | "floatToFloat"
  | "floatToBits"
  | "bitsToFloat"
  | "floatToReal"
  | "realToFloat";

/** A procedure's variable, a constant of the program, or a bound variable. Binders never shadow. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly sort: Sort;
}

export interface Quantifier {
  readonly kind: "forall" | "exists";
  readonly sort: Sort;
  readonly variables: readonly Variable[];
  /** Alternatives, each a multi-pattern. With none, the prover chooses. */
  readonly triggers: readonly (readonly Term[])[];
  /** The solver stops instantiating once the weights along a chain of instances add up to its threshold. */
  readonly weight?: number;
  readonly body: Term;
}

/** Terms may share subterms, so a pass over them memoises by identity. */
export type Term =
  | Variable
  /** A `bigint` for ints and bits, and a `number` for floats. */
  | { readonly kind: "literal"; readonly sort: Sort; readonly value: boolean | bigint | number }
  | { readonly kind: "operation"; readonly sort: Sort; readonly operator: Operator; readonly args: readonly Term[] }
  | { readonly kind: "apply"; readonly sort: Sort; readonly name: string; readonly args: readonly Term[] }
  | Quantifier;

export type Command =
  | { readonly kind: "assign"; readonly target: Variable; readonly value: Term }
  | { readonly kind: "havoc"; readonly targets: readonly Variable[] }
  | { readonly kind: "assume"; readonly condition: Term }
  /** `id` is the front end's, and several commands may share one. Unlike `assert`, `check` is not assumed afterwards. */
  | { readonly kind: "assert" | "check"; readonly id: number; readonly condition: Term }
  /** Only at the very start of a loop's head. It is asserted as `entryId` on entry and as `id` on a back edge. */
  | { readonly kind: "invariant"; readonly id: number; readonly entryId: number; readonly condition: Term }
  /** Has no effect. A counterexample that passes here records `id` and these terms' values. */
  | { readonly kind: "trace"; readonly id: number; readonly values: readonly Term[] };

export interface Block {
  readonly label: string;
  readonly commands: readonly Command[];
  /** Control moves to any one of them. With none, the procedure returns. */
  readonly successors: readonly string[];
}

/** With a body it is a macro, which may use any other function but is not recursive. */
export interface FunctionDeclaration {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly result: Sort;
  readonly body?: Term;
  /** The prover never chooses a call of it as a trigger, though one may stand inside a trigger. */
  readonly neverTriggers?: boolean;
}

export interface Axiom {
  /** A query gets the axiom only if it reaches one of these functions or constants. With none, always. */
  readonly about: readonly string[];
  readonly condition: Term;
}

/** Starts at its first block, with every variable arbitrary. Blocks may be unreachable. */
export interface Procedure {
  readonly name: string;
  readonly variables: readonly Variable[];
  readonly blocks: readonly Block[];
}

export interface Program {
  readonly constants: readonly Variable[];
  readonly functions: readonly FunctionDeclaration[];
  readonly axioms: readonly Axiom[];
  readonly procedure: Procedure;
}
