import type { Contracts } from "../contracts/contracts.js";
import { outermost } from "../contracts/hierarchy.js";
import { spanOf } from "../contracts/method-contracts.js";
import { unitsOf } from "../lower/units/units.js";
import { DEFAULT_WORK_SECONDS } from "../prove/attempts.js";
import type { ProofLimits, Prover } from "../prove/outcome.js";
import type { Assumption, MethodResult, Problem, VerifyResult } from "../report/results.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { locationOf } from "./locations.js";
import type { VerifyOptions } from "./options.js";
import { identityOf, isSelected, isSkipped } from "./unit-identity.js";
import { vacuityWarnings } from "./vacuity.js";
import { distinctAssumptions, verifyUnit } from "./verify-unit.js";

/** Verifies every selected unit outside the top-level classes `dependencies`, `jobs` at a time. */
export async function verifyProgram(
  contracts: Contracts,
  prover: Prover,
  jobs: number,
  options: VerifyOptions,
  dependencies: readonly ClassSymbol[] = [],
): Promise<Pick<VerifyResult, "methods" | "assumptions"> & { warnings: Problem[] }> {
  const {
    codeMath = "safe",
    specMath = "bigint",
    arithmeticFailure = "soft",
    timeoutSeconds,
    methods: patterns,
    signal,
  } = options;
  const selected = unitsOf(contracts)
    .filter((unit) => !dependencies.includes(outermost(unit.owner)))
    .filter((unit) => !patterns || isSelected(identityOf(unit), patterns))
    .filter((unit) => !options.exclude || !isSelected(identityOf(unit), options.exclude));
  const units = selected.filter((unit) => !isSkipped(unit));
  const verifier = {
    contracts,
    prover,
    options: { codeMath, specMath, overflow: arithmeticFailure, purityCheck: options.purityCheck },
    limits: limitsFor(timeoutSeconds),
  };
  const methods: MethodResult[] = [];
  const queue = units.entries();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const [i, unit] of queue) {
      const result = await verifyUnit(verifier, unit);
      signal?.throwIfAborted();
      methods[i] = result;
      options.onProgress?.({ done: ++done, total: units.length, method: result.signature });
    }
  };
  // One more than the solvers, so that the next unit is lowered while they work.
  await Promise.all(Array.from({ length: jobs + 1 }, work));
  const skipped = selected
    .filter(isSkipped)
    .map(identityOf)
    .map(
      ({ signature, location }): Assumption => ({
        kind: "skipped",
        message: `${signature} is marked skipesc`,
        location,
      }),
    );
  return {
    methods,
    warnings: await vacuityWarnings(verifier, units),
    assumptions: distinctAssumptions([
      ...optionAssumptions(options),
      ...skipped,
      ...dependencies.map(dependencyAssumption),
      ...methods.flatMap((each) => each.assumptions),
    ]),
  };
}

function dependencyAssumption(symbol: ClassSymbol): Assumption {
  const message = `the contracts of ${symbol.qualifiedName}, whose file was not among those to verify`;
  return { kind: "dependency", message, location: locationOf(spanOf(symbol)) };
}

function optionAssumptions({ codeMath }: VerifyOptions): Assumption[] {
  return codeMath === "bigint" ? [{ kind: "option", message: "integers in code are taken to have no bounds" }] : [];
}

/** A longer time limit buys more search. A shorter one only cuts the default search short. */
function limitsFor(timeoutSeconds: number | undefined): ProofLimits {
  return { timeoutSeconds, workSeconds: Math.max(DEFAULT_WORK_SECONDS, Math.floor((timeoutSeconds ?? 0) * 0.7)) };
}
