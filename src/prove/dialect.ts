import type { Features } from "./query.js";
import type { Expression } from "./solver-output.js";

/** What an attempt asks of the solver's search. Each dialect says how its solver is told. */
export type Tuning =
  | "matching"
  | "eager-splits"
  | "reseeded"
  | "deep-matching"
  | "model-based"
  | "nonlinear"
  | "light-nonlinear"
  | "other-arithmetic"
  | "circuits"
  | "bit-blasting";

export type SolverOptions = Readonly<Record<string, boolean | number | string>>;

export interface Setting {
  readonly options?: SolverOptions;
  /** Runs instead of the plain solver. None may use a timer, or results would not repeat. */
  readonly tactic?: string;
  /** The solver's resource units in a unit of work. Its engines count very differently. */
  readonly pace: number;
}

/** All that differs between solvers. */
export interface Dialect {
  readonly settings: Readonly<Record<Tuning, Setting>>;
  /** It reads a constant map only if the value is a literal. */
  readonly needsLiteralMaps?: boolean;
  /** Its version is the user's choice, so a query that it rejects need not be a fault of ours. */
  readonly isForeign?: boolean;
  /** The commands that check the assertions within `limit` resource units, and then ask for the reason and the effort. */
  script(assertions: string, setting: Setting, seed: number, limit: number): string;
  /** Whether a response to a script is to be passed over, such as a complaint about an option. */
  isHarmless(response: Expression): boolean;
  /** Not a number if the responses lack it. */
  effort(responses: readonly Expression[]): number;
  /** Whether the model that comes with `unknown` may be wrong about arithmetic. */
  doubtsArithmetic(reason: string, features: Features): boolean;
}

export function setOptions(options: SolverOptions): string[] {
  return Object.entries(options).map(([name, value]) => `(set-option :${name} ${value})`);
}
