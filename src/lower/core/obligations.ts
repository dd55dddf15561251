import type { Span } from "../../source/source-file.js";

export type Party = "announcer" | "body" | "handler" | "event";

/** What an assertion of the intermediate program stands for. */
export interface Obligation {
  /** OpenJML's name for it, where it has one. */
  readonly kind: string;
  /** A plain sentence for when it fails. */
  readonly message: string;
  readonly span: Span;
  readonly clause?: Span;
  /** For a precondition, the `requires` clauses of each case. */
  readonly cases?: readonly (readonly Span[])[];
  readonly detail?: string;
  readonly party?: Party;
  /** What else the reader should know if it fails. */
  readonly notes?: readonly string[];
  /** If it fails the unit is undecided, as it marks a limit of the verifier. */
  readonly isLimit?: boolean;
  /** It concerns the running unit's own contract, so no other unit's proof can excuse it. */
  readonly isPersonal?: boolean;
  /** The inferred clause that it belongs to. */
  readonly guess?: number;
}

/** Something that a proof relies on and does not prove. */
export interface Trusted {
  readonly kind:
    | "assume"
    | "axiom"
    | "skipped"
    | "library"
    | "bodiless"
    | "termination"
    | "option"
    | "outside"
    | "suppression";
  readonly message: string;
  readonly span?: Span;
  readonly isOwn?: true;
}

/** Whether the user wrote this part of a compiled class's specification. */
export function isOwnText(span: Span | undefined): span is Span {
  return span !== undefined && span.file.path !== "" && !span.file.isStock;
}

/** A claim about a compiled class. It is the user's own if they wrote any of the places that it comes from. */
export function libraryClaim(message: string, ...sources: readonly (Span | undefined)[]): Trusted {
  const span = sources.find(isOwnText);
  return { kind: "library", message, ...(span && { span, isOwn: true }) };
}

interface ImplicitCheck {
  readonly message: string;
  /** The class in `java.lang` that the JVM throws. */
  readonly exception: string;
}

/** The checks that the JVM makes. Their kinds start with `Possibly` in code and `Undefined` in specifications. */
export const IMPLICIT_CHECKS = {
  NullDeReference: { message: "This may be null when it is used.", exception: "NullPointerException" },
  NullUnbox: { message: "This may be null when it is unboxed.", exception: "NullPointerException" },
  NullValue: { message: "This may be null.", exception: "NullPointerException" },
  NegativeIndex: { message: "The index may be negative.", exception: "ArrayIndexOutOfBoundsException" },
  TooLargeIndex: { message: "The index may be past the end.", exception: "ArrayIndexOutOfBoundsException" },
  NegativeSize: { message: "The size may be negative.", exception: "NegativeArraySizeException" },
  DivideByZero: { message: "The divisor may be zero.", exception: "ArithmeticException" },
  BadCast: { message: "The value may not have this type.", exception: "ClassCastException" },
  BadArrayAssignment: {
    message: "The array may be of a type that cannot hold this value.",
    exception: "ArrayStoreException",
  },
} as const satisfies Record<string, ImplicitCheck>;

export type ImplicitKind = keyof typeof IMPLICIT_CHECKS;
