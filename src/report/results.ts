// What `verify` and `check` return: plain data, which survives JSON.

/** Lines and columns count from 1, in UTF-16 code units. The end is exclusive. */
export interface Location {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The whole text of `line`. */
  readonly sourceLine: string;
}

/** An error or warning about the input. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** What the user can do about it. */
  readonly hint?: string;
  readonly location: Location;
  readonly related: readonly { readonly message: string; readonly location: Location }[];
  /** Two pieces of source that should have agreed. A side's text is empty where it has nothing left. */
  readonly comparison?: readonly { readonly title: string; readonly text: string }[];
}

/** A variable, field or expression, with its value in Java's notation. */
export interface NamedValue {
  readonly name: string;
  readonly value: string;
}

/** One step on the path to a failure. */
export interface Step {
  readonly kind: "entry" | "statement" | "branch" | "loop" | "call" | "exit" | "failure";
  readonly location: Location;
  /** What happens here, where the source line does not say, such as `the condition is false`. */
  readonly message?: string;
  /** What the step reads or sets. */
  readonly values: readonly NamedValue[];
}

export interface Failure {
  /** OpenJML's name for it where there is one, such as `Postcondition`. */
  readonly kind: string;
  /** A plain sentence. */
  readonly message: string;
  /** What OpenJML prints after the method's name, such as `overflow in int sum`. */
  readonly detail?: string;
  readonly location: Location;
  /** The clause or declaration behind the obligation. */
  readonly clause?: Location;
  /** For an obligation of an event, who broke it. */
  readonly party?: "announcer" | "body" | "handler" | "event";
  /** The solver's values for the inputs, in Java's notation. */
  readonly inputs: readonly NamedValue[];
  /** False if the solver could not confirm that these values meet every quantified or nonlinear fact. */
  readonly inputsConfirmed: boolean;
  /** Further sentences that explain it. */
  readonly notes: readonly string[];
  /** The path from the method's entry to the failure. */
  readonly trace?: readonly Step[];
  /** The conjuncts that are false: one of a conjunction, or one for each case of a precondition. */
  readonly falseParts?: readonly { readonly text: string; readonly location: Location }[];
  /** What to do next, where that is clear. */
  readonly advice?: readonly string[];
  /** Those parts of the advice that a tool can carry out. */
  readonly remedies?: readonly Remedy[];
  /** The label of the subproof that found it. */
  readonly split?: string;
  /** Only on request: whether it happens on the JVM. */
  readonly confirmation?: Confirmation;
}

/** A change to a contract. */
export type Remedy =
  /** Add this precondition to the method. */
  | { readonly kind: "requires"; readonly condition: string }
  /** Let the method write this location. */
  | { readonly kind: "assignable"; readonly storeRef: string }
  /** Give a frame to the method that has this signature. */
  | { readonly kind: "calleeFrame"; readonly callee: string };

export interface Confirmation {
  readonly label: "confirmed" | "not confirmed";
  /** What the run did, or why it did not show the failure. It follows the label and a colon. */
  readonly message: string;
  /** Java statements that end in the call: one that shows the failure, or else the solver's, if that was run. */
  readonly call?: readonly string[];
  /** Where the inputs that confirm it came from, before they were shrunk. */
  readonly foundBy?: "model" | "unrolling" | "search";
  /** Why it is not confirmed. */
  readonly cause?:
    | "callee"
    | "loop"
    | "passed"
    | "otherViolation"
    | "notExecutable"
    | "inputs"
    | "refused"
    | "limit"
    | "notRun";
}

export interface Undecided {
  /** With `proof`, the obligation has a stored proof that is stale, refused or not checked. */
  readonly cause: "unsupported" | "budget" | "internal" | "proof";
  readonly message: string;
  readonly location: Location;
}

/** Something that a proof takes on trust. */
export interface Assumption {
  readonly kind:
    | "assume"
    | "axiom"
    | "suppression"
    | "skipped"
    | "library"
    | "bodiless"
    | "termination"
    | "option"
    | "outside"
    | "dependency"
    | "coq";
  readonly message: string;
  readonly location?: Location;
  /** Set on a `library` contract that comes from a `.jml` file of the user's own. */
  readonly isOwn?: true;
}

/** One subproof of a method that has `split` statements. */
export interface SplitResult {
  /** One letter for each choice, as in `AB`. */
  readonly label: string;
  readonly verdict: MethodResult["verdict"] | "skipped";
}

/** What inference has proved of a loop, as JML. */
export interface InferredLoop {
  readonly location: Location;
  readonly invariants: readonly string[];
  readonly variant?: string;
}

export interface MethodResult {
  readonly kind: "method" | "constructor" | "initializer" | "event" | "handler" | "procedure";
  readonly name: string;
  /** Qualified. For an event, the event's own name, and for a Boogie procedure, its file's. */
  readonly className: string;
  /** As in `pkg.Stack.push(int)`. */
  readonly signature: string;
  readonly location: Location;
  /** A method with a failure is `failed`, even if other obligations are undecided. */
  readonly verdict: "verified" | "failed" | "undecided";
  /** Set on an `undecided` method that has no failure within this many iterations of its unrolled loops. */
  readonly boundedBy?: number;
  readonly splits?: readonly SplitResult[];
  /** A verified method's proof uses these. For any other, they were found but did not suffice. */
  readonly inferred?: readonly InferredLoop[];
  readonly failures: readonly Failure[];
  readonly undecided: readonly Undecided[];
  readonly assumptions: readonly Assumption[];
}

/** A method that is not verified. */
export interface Skipped extends Pick<MethodResult, "name" | "className" | "signature" | "location"> {
  /** `method` if the option `methods` does not select it. */
  readonly reason: "method" | "exclude" | "skipesc";
}

export interface CheckResult {
  /** True when there is no error. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
}

export interface VerifyResult {
  /** True when there is no error and every method is verified. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  /** In source order. Empty if there is an error. */
  readonly methods: readonly MethodResult[];
  /** Everything taken on trust, each once. */
  readonly assumptions: readonly Assumption[];
  /** In a strict run, the assumptions that are the user's own. Any makes `ok` false. */
  readonly refused?: readonly Assumption[];
  /** In a run of one shard, `methods` and `ok` cover that shard alone. `total` counts the methods of all the shards. */
  readonly shard?: Shard & { readonly total: number };
  /** Only on request, and if there is no error. */
  readonly stability?: Stability;
  /** Only on request: the JUnit files that were written for the confirmed failures. */
  readonly written?: readonly string[];
  /** Only on request. Unlike the rest, it differs from run to run. */
  readonly profile?: Profile;
}

export interface Stability {
  /** How many other seeds were tried. */
  readonly seeds: number;
  /** In source order. */
  readonly brittle: readonly BrittleProof[];
}

/** A method whose verdict, or the effort of whose proof, depends on the seed. Its `verdict` is the ordinary run's. */
export interface BrittleProof extends Pick<MethodResult, "signature" | "location" | "verdict"> {
  readonly varies: "verdict" | "effort";
  readonly runs: readonly SeededRun[];
}

export interface SeededRun {
  readonly seed: number;
  readonly verdict: MethodResult["verdict"];
  /** The solver's resource count. */
  readonly effort: number;
}

/** One of `count` even shares of the methods. `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Profile {
  /** In order, with their wall times. A run that was found in the cache has only the first. */
  readonly phases: readonly { readonly name: string; readonly milliseconds: number }[];
  /** The dearest first. */
  readonly methods: readonly MethodProfile[];
}

export interface MethodProfile {
  readonly signature: string;
  /** None if the cache had every answer. */
  readonly queries: number;
  /** The solver's resource count. */
  readonly effort: number;
  /** Wall time spent waiting for the solver's answers. */
  readonly milliseconds: number;
  /** The checks that were not proved again, because the method's last version had proved them. */
  readonly reusedChecks: number;
}
