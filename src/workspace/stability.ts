import type { ProofCost, Prover } from "../prove/outcome.js";
import type { BrittleProof, MethodResult, SeededRun, Stability } from "../report/results.js";
import { MOST_SEEDS, type VerifyOptions } from "./options.js";

/** A proof is brittle if its dearest run costs this many times its cheapest. */
const EFFORT_SPREAD = 3;
/** Proofs that always take less of the solver's resource count than this are far from any limit. */
const NEGLIGIBLE_EFFORT = 100_000;

/** Verifies the same methods again, and reports each proof's cost by signature. */
export type Rerun = (
  prover: Prover,
  options: VerifyOptions,
  onCost: (signature: string, cost: ProofCost) => void,
) => Promise<{ readonly methods: readonly MethodResult[] }>;

/** Compares the methods' verdicts with those under `options.stability` other seeds. The prover must have no cache. */
export async function stabilityOf(
  methods: readonly MethodResult[],
  prover: Prover,
  options: VerifyOptions,
  rerun: Rerun,
): Promise<Stability> {
  const { stability: seeds = 0, solverSeed = 0, feasibility = [] } = options;
  if (!Number.isInteger(seeds) || seeds < 1 || seeds > MOST_SEEDS)
    throw new RangeError(`stability must be a whole number from 1 to ${MOST_SEEDS}, not ${seeds}`);
  // With `feasibility` given, no effort goes into warnings.
  const silent = { ...options, feasibility, onProgress: undefined, onSkipped: undefined, onQuery: undefined };
  const runs = methods.map((): SeededRun[] => []);
  for (let shift = 1; shift <= seeds; shift++) {
    const efforts = new Map<string, number>();
    const { methods: results } = await rerun(reseeded(prover, shift), silent, (signature, { effort }) =>
      efforts.set(signature, (efforts.get(signature) ?? 0) + effort),
    );
    for (const [i, { signature, verdict }] of results.entries())
      runs[i]?.push({ seed: solverSeed + shift, verdict, effort: efforts.get(signature) ?? 0 });
  }
  return { seeds, brittle: methods.flatMap((method, i) => brittleness(method, runs[i] ?? []) ?? []) };
}

/** Shifts a seed that `@Options` sets, too. */
function reseeded(prover: Prover, shift: number): Prover {
  return {
    ...prover,
    prove: (program, limits) => prover.prove(program, { ...limits, seed: (limits.seed ?? 0) + shift }),
    illustrate: async () => [],
  };
}

function brittleness({ signature, location, verdict }: MethodResult, runs: SeededRun[]): BrittleProof | undefined {
  if (runs.some((run) => run.verdict !== verdict)) return { signature, location, verdict, varies: "verdict", runs };
  const efforts = runs.map(({ effort }) => effort);
  const most = Math.max(...efforts);
  const swings = most >= NEGLIGIBLE_EFFORT && most >= EFFORT_SPREAD * Math.min(...efforts);
  return verdict === "verified" && swings ? { signature, location, verdict, varies: "effort", runs } : undefined;
}
