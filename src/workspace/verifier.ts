import type { Contracts } from "../contracts/contracts.js";
import type { Source } from "../infer/sources/source.js";
import type { LowerOptions } from "../lower/core/lowering.js";
import { Unsupported } from "../lower/core/unsupported.js";
import { lower } from "../lower/lower.js";
import type { Lowered } from "../lower/units/start.js";
import type { Unit } from "../lower/units/units.js";
import type { ProofLimits, Prover } from "../prove/outcome.js";
import type { StoredProofs } from "./proofs/stored-proofs.js";

export interface Verifier {
  readonly contracts: Contracts;
  readonly prover: Prover;
  readonly options: LowerOptions;
  readonly limits: ProofLimits;
  /** Where inference gets the user's own candidates. */
  readonly sources?: readonly Source[];
  readonly proofs?: StoredProofs;
  /** The label of the subproof that `options.choices` selects. */
  readonly split?: string;
}

export interface LoweredWith extends Lowered {
  readonly options: LowerOptions;
}

/** Throws `Unsupported`. */
export function lowerWith(
  { contracts, options: usual }: Verifier,
  unit: Unit,
  changes: Partial<LowerOptions>,
): LoweredWith {
  const options = { ...usual, ...changes };
  const lowered = lower(contracts, unit, options);
  if (lowered instanceof Unsupported) throw lowered;
  return { ...lowered, options };
}

/** The proof, the search for splits and the feasibility checks all start from the same program. */
const asProved = new WeakMap<Verifier, { readonly unit: Unit; readonly lowered: LoweredWith }>();

/** The unit as its proof first sees it: with every overflow check assumed once it is made. */
export function lowerAsProved(verifier: Verifier, unit: Unit): LoweredWith {
  const known = asProved.get(verifier);
  if (known?.unit === unit) return known.lowered;
  // Without an overflow, wrapping changes nothing, and the proof is easier where it is left out.
  const lowered = lowerWith(verifier, unit, verifier.options.overflow === "soft" ? { overflow: "hard" } : {});
  asProved.set(verifier, { unit, lowered });
  return lowered;
}
