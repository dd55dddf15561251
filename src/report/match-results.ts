import type { Location, NamedValue, Problem } from "./results.js";

// What `match` and `compatible` return: plain data, which survives JSON.

/** The strongest first. None is implied by a later one. */
export const MATCH_KINDS = [
  "exact pre/post",
  "plug-in",
  "guarded plug-in",
  "exact predicate",
  "generalized",
  "plug-in post",
  "guarded post",
  "specialized",
] as const;

export type MatchKind = (typeof MATCH_KINDS)[number];

export type Aspect =
  | "precondition"
  | "postcondition"
  | "frame"
  | "exceptions"
  | "nullness"
  | "definedness"
  | "termination"
  | "purity"
  | "invariant"
  | "constraint"
  | "represents"
  | "contract"
  | "removal"
  | "visibility"
  | "declaration"
  | "supertypes"
  | "constant"
  | "body"
  /** A fault of the verifier's. */
  | "internal";

/** A reason why one contract cannot take the place of another, or may not. */
export interface Obstacle {
  readonly verdict: "broken" | "undecided";
  readonly aspect: Aspect;
  /** A plain sentence. */
  readonly message: string;
  /** The clause that is not met, where there is one. */
  readonly clause?: Location;
  /** `confirmed` is false if the values may not meet every quantified or nonlinear fact. */
  readonly counterexample?: { readonly values: readonly NamedValue[]; readonly confirmed: boolean };
}

/** A method whose signature fits the query's. */
export interface Candidate {
  readonly signature: string;
  /** Absent for a method of the JDK. */
  readonly location?: Location;
  /** `none` only if all eight matches were refuted. */
  readonly verdict: "match" | "unknown" | "vacuous" | "none";
  /** Why it is unknown or vacuous. */
  readonly reason?: string;
  /** Those that were proved, the strongest first. */
  readonly matches: readonly MatchKind[];
  /** Those that were neither proved nor refuted. */
  readonly unknown: readonly MatchKind[];
  /** The mapping: a call of the candidate on the query's parameters. */
  readonly call: string;
  /** The members of the query's class that were read as those of the candidate's. */
  readonly paired: readonly { readonly query: string; readonly candidate: string }[];
  /** Whether `call` meets the query's whole contract. Absent where that was not asked. */
  readonly standsIn?: "yes" | "no" | "unknown";
  readonly obstacles: readonly Obstacle[];
}

export interface QueryResult {
  readonly signature: string;
  readonly location: Location;
  /** Nothing is searched for a query that is `vacuous`, or whose own contract is `unknown` to the prover. */
  readonly verdict: "found" | "not found" | "unknown" | "vacuous";
  readonly reason?: string;
  /** How many methods had their signatures looked at. */
  readonly examined: number;
  /** The strongest match first. */
  readonly candidates: readonly Candidate[];
}

export interface MatchResult {
  /** Whether every query has a match that can stand in for it. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  readonly queries: readonly QueryResult[];
}

/** `overriders` are subclasses of a concrete class, and `implementers` are those that a type asks for. */
export type Client = "callers" | "writers" | "implementers" | "overriders" | "announcers" | "handlers";

export interface Change extends Obstacle {
  /** The qualified name of a type or a field, or the signature of a method. */
  readonly subject: string;
  /** In the new version, unless it is gone from there. */
  readonly location: Location;
  readonly clients: Client;
}

export interface CompatibilityResult {
  /** Whether there is no error, and `breaks` is empty. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  /** How many types and members of the old version its clients can see. */
  readonly compared: number;
  /** The undecided ones included. */
  readonly breaks: readonly Change[];
  /** What concerns only `overriders`, unless the option `subclasses` has made breaks of it. */
  readonly cautions: readonly Change[];
}
