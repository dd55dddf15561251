import { localBackend } from "../src/prove/local-backend.js";
import { proverOn } from "../src/prove/prover.js";
import { embeddedSolver } from "../src/prove/z3-worker.js";

// Loading and optimising the solver costs more than most files' proofs, so it is never closed: Vitest ends the process.
// No query sees an earlier one.

export const sharedBackend = localBackend(embeddedSolver, 1);
export const sharedProver = proverOn(sharedBackend);
