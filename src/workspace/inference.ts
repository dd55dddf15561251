import type { Contracts } from "../contracts/contracts.js";
import { nodesOf } from "../contracts/trees.js";
import type { Inference } from "../infer/infer.js";
import type { Source } from "../infer/sources/source.js";
import { codeOfUnit } from "../lower/code/guesses.js";
import { type Unit, unitsOf } from "../lower/units/units.js";
import type { MethodResult } from "../report/results.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { sourceFile } from "../source/source-file.js";
import type { VerifyOptions } from "./options.js";
import { lowerAsProved, type Verifier } from "./verifier.js";
import { isProvedAsItIs } from "./verify-unit.js";

/** Proves the unit with the verifier's options. With `isProved`, its obligations are known to hold. */
type Prove = (verifier: Verifier, isProved?: boolean) => Promise<MethodResult>;

/** Unrolling, or proving some splits only, asks for something other than a proof of the loops. */
export function mayInfer(
  { contracts, options }: Verifier,
  unit: Unit,
  { infer = true, split }: VerifyOptions,
): boolean {
  const isWhole = options.unroll === undefined && !options.skipsBodies && !split;
  return (
    infer && isWhole && nodesOf(codeOfUnit(contracts, unit)).some(({ kind }) => kind === "loop" || kind === "forEach")
  );
}

/**
 * Proves a unit as it is written, and only if that fails looks for loop invariants. They are inferred for the whole
 * unit, since a single split would not see the iterations that break them.
 */
export async function provedWithInference(
  verifier: Verifier,
  unit: Unit,
  isSplit: boolean,
  prove: Prove,
): Promise<{ result: MethodResult; verifier: Verifier }> {
  const written = isSplit ? await prove(verifier) : undefined;
  const isProved = written ? written.verdict === "verified" : await isProvedAsItIs(verifier, unit);
  if (isProved !== false) return { verifier, result: written ?? (await prove(verifier, isProved)) };
  const { infer, guessesOf, loopsFound, withFindings } = await import("../infer/index.js");
  const inference = await inferred(infer, verifier, unit);
  const loops = inference ? loopsFound(verifier.contracts, unit, inference) : [];
  // Inference does not see the stored proofs, which may supply what its invariants leave open.
  if (inference && (inference.suffices || (loops.length > 0 && verifier.proofs?.concerns(unit)))) {
    const helped = { ...verifier, options: { ...verifier.options, guesses: guessesOf(inference.found) } };
    const result = await prove(helped, !isSplit && inference.suffices);
    if (result.verdict === "verified") return { verifier: helped, result: { ...result, inferred: loops } };
  }
  return { verifier, result: withFindings(written ?? (await prove(verifier)), loops) };
}

/** Reads the option's file, with what is wrong in it. */
export async function givenCandidates(
  contracts: Contracts,
  { candidates }: VerifyOptions,
): Promise<{ sources: Source[]; diagnostics: Diagnostic[] }> {
  if (!candidates) return { sources: [], diagnostics: [] };
  const { namedLoops, readCandidates } = await import("../infer/outside/loops.js");
  const loops = unitsOf(contracts).flatMap((unit) => namedLoops(contracts, unit));
  const { source, diagnostics } = readCandidates(sourceFile(candidates.path, candidates.text), loops);
  return { sources: [source], diagnostics };
}

/** A fault in guessing costs the guesses, and not the verdict. */
async function inferred(
  infer: typeof import("../infer/index.js").infer,
  verifier: Verifier,
  unit: Unit,
): Promise<Inference | undefined> {
  try {
    return await infer({ ...verifier, unit, options: lowerAsProved(verifier, unit).options });
  } catch (problem) {
    if (process.env.ALMAGEST_DEBUG) console.error(problem);
    return undefined;
  }
}
