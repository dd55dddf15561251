import type { Contracts } from "../contracts/contracts.js";
import { outermost } from "../contracts/hierarchy.js";
import { spanOf } from "../contracts/method-contracts.js";
import { unitsOf } from "../lower/units/units.js";
import { DEFAULT_WORK_SECONDS } from "../prove/attempts.js";
import type { ProofLimits, Prover } from "../prove/outcome.js";
import type { Assumption, MethodResult, Problem, Skipped, VerifyResult } from "../report/results.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { judgeUnit } from "./judge-unit.js";
import { locationOf } from "./locations.js";
import type { VerifyOptions } from "./options.js";
import { reasonToSkip } from "./selection.js";
import { identityOf } from "./unit-identity.js";
import { vacuityWarnings } from "./vacuity.js";
import { distinctAssumptions } from "./verify-unit.js";

/** Verifies every selected unit outside the top-level classes `dependencies`, `jobs` at a time. */
export async function verifyProgram(
  contracts: Contracts,
  prover: Prover,
  jobs: number,
  options: VerifyOptions,
  dependencies: readonly ClassSymbol[] = [],
): Promise<Pick<VerifyResult, "methods" | "assumptions"> & { warnings: Problem[] }> {
  const { codeMath = "safe", specMath = "bigint", arithmeticFailure = "soft", timeoutSeconds, signal } = options;
  const candidates = unitsOf(contracts)
    .filter((unit) => !dependencies.includes(outermost(unit.owner)))
    .map((unit) => ({ unit, reason: reasonToSkip(contracts.program, unit, options) }));
  const units = candidates.flatMap(({ unit, reason }) => (reason ? [] : [unit]));
  const skipped = candidates.flatMap(({ unit, reason }) => (reason ? [{ ...identityOf(unit), reason }] : []));
  for (const method of skipped) options.onSkipped?.(method);
  const verifier = {
    contracts,
    prover,
    options: {
      codeMath,
      specMath,
      overflow: arithmeticFailure,
      unroll: options.unroll,
      purityCheck: options.purityCheck,
      checkAccessible: options.checkAccessible,
    },
    limits: { ...limitsFor(timeoutSeconds), seed: options.solverSeed },
  };
  const methods: MethodResult[] = [];
  const contradictions: (readonly Problem[])[] = [];
  const queue = units.entries();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const [i, unit] of queue) {
      const onQuery = options.onQuery && ((script: string) => options.onQuery?.(script, identityOf(unit)));
      const { result, warnings } = await judgeUnit(
        { ...verifier, limits: { ...verifier.limits, onQuery } },
        unit,
        options,
      );
      signal?.throwIfAborted();
      methods[i] = result;
      contradictions[i] = warnings;
      options.onProgress?.({ done: ++done, total: units.length, method: result.signature });
    }
  };
  // One more than the solvers, so that the next unit is lowered while they work.
  await Promise.all(Array.from({ length: jobs + 1 }, work));
  return {
    methods,
    warnings: [...contradictions.flat(), ...(await vacuityWarnings(verifier, units))],
    assumptions: distinctAssumptions([
      ...optionAssumptions(options),
      ...skipped.flatMap(skippedAssumption),
      ...dependencies.map(dependencyAssumption),
      ...methods.flatMap((each) => each.assumptions),
    ]),
  };
}

function skippedAssumption({ signature, location, reason }: Skipped): Assumption[] {
  if (reason === "method") return [];
  const message = `${signature} is ${reason === "skipesc" ? "marked skipesc" : "excluded"}`;
  return [{ kind: "skipped", message, location }];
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
