import type { Program } from "../ivl/language.js";

/** A value in the solver's model. Values of a named sort are equal exactly when their `element`s are. */
export type ModelValue = boolean | bigint | number | { readonly element: string };

export interface TraceStep {
  readonly id: number;
  /** One for each of the `trace` command's terms; absent where the solver has none. */
  readonly values: readonly (ModelValue | undefined)[];
}

export interface Counterexample {
  /** The assertion that fails. */
  readonly id: number;
  /** The `trace` commands on the path to it, in order. */
  readonly trace: readonly TraceStep[];
  /** False for a candidate model: one that quantifiers or nonlinear terms may rule out. */
  readonly confirmed: boolean;
}

/** Every assertion was proved exactly when both lists are empty. An id is in at most one of them, once. */
export interface ProofOutcome {
  readonly failures: readonly Counterexample[];
  readonly undecided: readonly { readonly id: number; readonly reason: string }[];
  /** The undecided assertion on which the most work was spent, if any was tried alone. */
  readonly costliest?: number;
  /** The solver's resource count. */
  readonly effort: number;
}

export interface ProofLimits {
  /** A guard on the procedure's wall time. The resource budget applies with or without it. */
  readonly timeoutSeconds?: number;
  /** The resource budget, as the seconds that it takes on a typical machine. The default is 7. */
  readonly workSeconds?: number;
  /** Makes only the first, cheap attempt at each assertion. What that does not prove may well be true. */
  readonly isQuick?: boolean;
  /**
   * - `first-failure` ends at the first assertion that it cannot prove, and leaves the rest undecided.
   * - `screening` takes a model that may be wrong about quantifiers for a failure, and so is quick to say no.
   */
  readonly search?: "first-failure" | "screening";
  /** Instantiates quantifiers by their triggers alone, and never from a model. */
  readonly onlyMatches?: boolean;
  /** The solver's random seed. */
  readonly seed?: number;
  /** Receives each script that is put to the solver. */
  readonly onQuery?: (script: string) => void;
  readonly onCost?: (cost: ProofCost) => void;
  /** Aborting ends the proof at its next query, and leaves the solver running. */
  readonly signal?: AbortSignal;
  /** The same for every version of one procedure, so that a cache can find what the last one proved. */
  readonly lineage?: string;
}

/** What one request to the prover took. */
export interface ProofCost {
  readonly queries: number;
  /** The solver's resource count. */
  readonly effort: number;
  /** Wall time spent waiting for the solver's answers. */
  readonly milliseconds: number;
  /** The assertions that an earlier version of the procedure had proved. */
  readonly reusedChecks: number;
}

/** A request for readable counterexamples. */
export interface Illustration {
  /** Assertions that are known to fail. */
  readonly failures: readonly Pick<Counterexample, "id" | "confirmed">[];
  /** The ids of `trace` commands whose terms should be true if they can, the most important first. */
  readonly wishes: readonly number[];
}

export interface Prover {
  /** Calls may overlap; they queue for a solver. Rejects on an internal error, and once closed. */
  prove(program: Program, limits: ProofLimits): Promise<ProofOutcome>;
  /** Leaves out the failures for which it finds nothing. It proves nothing. */
  illustrate(program: Program, request: Illustration, limits: ProofLimits): Promise<readonly Counterexample[]>;
  /** Ends every solver. */
  close(): Promise<void>;
}
