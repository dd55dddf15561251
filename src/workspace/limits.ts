import { DEFAULT_WORK_SECONDS } from "../prove/attempts.js";
import type { ProofLimits } from "../prove/outcome.js";
import type { VerifyOptions } from "./options.js";

// A contradiction shows at once or not at all, and every run pays for this search.
export const QUICK = { workSeconds: 0.5, isQuick: true };

/** A longer time limit buys more search. A shorter one only cuts the default search short. */
export function limitsFor({ timeoutSeconds, solverSeed }: VerifyOptions): ProofLimits {
  const workSeconds = Math.max(DEFAULT_WORK_SECONDS, Math.floor((timeoutSeconds ?? 0) * 0.7));
  return { timeoutSeconds, workSeconds, seed: solverSeed };
}
