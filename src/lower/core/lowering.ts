import type { Contracts } from "../../contracts/contracts.js";
import type { Term } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import type { ArithmeticMode, MethodSymbol } from "../../types/model/symbols.js";
import type { Guesses } from "../code/guesses.js";
import type { CallLimit } from "../rules/case-claims.js";
import type { Frame } from "../rules/frames.js";
import type { Invariants } from "../rules/invariants.js";
import type { Tracer } from "../tracing/tracer.js";
import type { Heap } from "../values/heap.js";
import type { RuntimeTypes } from "../values/runtime-types.js";
import type { Strings } from "../values/strings.js";
import type { Builder } from "./builder.js";
import type { Declarations } from "./declarations.js";
import type { Choices } from "./marks.js";
import type { Trusted } from "./obligations.js";
import type { Waivers } from "./waivers.js";

export interface LowerOptions {
  readonly codeMath: ArithmeticMode;
  readonly specMath: ArithmeticMode;
  /** `hard` assumes after the check that there was no overflow, `soft` wraps, and `quiet` wraps without a check. */
  readonly overflow: "hard" | "soft" | "quiet";
  /** When false, a specification takes an unspecified library method to be pure. */
  readonly purityCheck?: boolean;
  /** When false, the `accessible` clauses of source methods are neither proved nor relied on. */
  readonly checkAccessible?: boolean;
  /** Keeps one side of `Qe ∨ Qr`, to find out which side loses a fact. Its result is no proof. */
  readonly onlySide?: "handlers" | "body";
  /** Adds a trace of the code, and of the specifications within these spans. Its result is no proof. */
  readonly traced?: readonly Span[];
  /** Receives the place of each expression, by its term. It changes nothing in the program. */
  readonly origins?: WeakMap<Term, Span>;
  /** Keeps the paths of one subproof. Only all the subproofs together are a proof. */
  readonly choices?: Choices;
  /** A loop with no invariant is copied this often, and not cut at its head. */
  readonly unroll?: number;
  /** Further invariants and variants, which are proved like the written ones. */
  readonly guesses?: Guesses;
  /** Stops each method after its preconditions, and takes its body on trust. */
  readonly skipsBodies?: boolean;
  /** For a question about contracts alone, which no `nowarn` excuses. */
  readonly ignoresWaivers?: boolean;
  /** With `unroll`, a loop with invariants is copied too. */
  readonly unrollsAll?: boolean;
  /** Runs where the unit starts, to find inputs for it. What it assumes makes the result no proof. */
  readonly onEntry?: (lowering: Lowering, self: Term | undefined, args: readonly Term[]) => void;
}

/** The parts that lower one unit. Each keeps its own state. */
export interface Lowering {
  readonly contracts: Contracts;
  readonly options: LowerOptions;
  /** The method being verified, if the unit is one. */
  readonly method?: MethodSymbol;
  readonly declarations: Declarations;
  readonly code: Builder;
  readonly types: RuntimeTypes;
  readonly strings: Strings;
  readonly heap: Heap;
  readonly invariants: Invariants;
  readonly tracer?: Tracer;
  /** The value on entry of the method's measure, if it is recursive and has one. */
  measure?: readonly Term[];
  /** Every read must lie in all of these. */
  readable: readonly Frame[];
  /** Every callee must be in all of these. */
  callable: readonly CallLimit[];
  readonly waivers: Waivers;
  trust(trusted: Trusted): void;
  /** Makes the unit undecided if this point can be reached, and goes on. */
  leaveOpen(reason: string, span: Span): void;
  /** Records that only `Qe ∨ Qr` is known after this event. */
  noteDisjunction(event: string): void;
}
