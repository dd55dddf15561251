import type { Span } from "../../source/source-file.js";

/** Something that must not happen. The first one ends the search. */
export interface Violation {
  /** The kind that `verify` would give it, such as `Postcondition`. */
  readonly kind: string;
  /** A plain sentence. */
  readonly message: string;
  /** Without one, or if it is in the library, the place where the thread stands in the user's code. */
  readonly span?: Span | undefined;
  /** It is placed at the call of the running method, if the user's code made that. */
  readonly blamesCaller?: boolean | undefined;
  /** The clause or declaration behind it. */
  readonly clause?: Span | undefined;
  readonly party?: "announcer" | "body" | "handler" | "event" | undefined;
}

/** Something that was not run or not checked, which makes the result undecided. */
export interface Omission {
  /** A plain sentence that names it. */
  readonly message: string;
  readonly span?: Span | undefined;
}

/** An exception that the machine or a native method throws. */
export interface Fault {
  /** Qualified, as `java.lang.ArithmeticException`. */
  readonly exception: string;
  /** What `getMessage()` gives. */
  readonly detail?: string | undefined;
  /** What is reported if nothing catches it, as `PossiblyDivideByZero`. In a specification, `Possibly` becomes `Undefined`. */
  readonly kind?: string | undefined;
}

export interface Origin {
  readonly span: Span | undefined;
  readonly kind: string | undefined;
}
