import { type LoweredImplementation, lowerImplementation } from "../../boogie/lower/lower.js";
import type { BoogieProgram, Implementation } from "../../boogie/model.js";
import { abridged } from "../../common/abridged.js";
import type { Program } from "../../ivl/language.js";
import { mapCommands } from "../../ivl/rewrite.js";
import type { Counterexample, ProofLimits, ProofOutcome, Prover } from "../../prove/outcome.js";
import type { InferredLoop, MethodResult, Problem, Undecided } from "../../report/results.js";
import { warning } from "../../source/diagnostic.js";
import { excerptOf } from "../../source/source-file.js";
import { byPlace, distinctAssumptions, type Findings, stoppedBy, verdictOf } from "../findings.js";
import { QUICK } from "../limits.js";
import { locationOf, problemOf } from "../locations.js";
import type { Identity } from "../unit-identity.js";
import { failureOf } from "./failures.js";

export interface BoogieVerifier {
  readonly program: BoogieProgram;
  readonly prover: Prover;
  readonly limits: ProofLimits;
  readonly infers: boolean;
}

/** Never rejects: an internal error costs this implementation alone. */
export async function verifyImplementation(
  verifier: BoogieVerifier,
  implementation: Implementation,
  identity: Identity,
): Promise<{ result: MethodResult; warnings: Problem[] }> {
  const warnings: Problem[] = [];
  const examine = async (): Promise<Findings> => {
    const lowered = lowerImplementation(verifier.program, implementation);
    const findings = await prove(verifier, implementation, lowered, identity);
    if (verdictOf(findings) === "verified" && (await isVacuous(verifier, implementation))) {
      const message = `no call can meet the preconditions and axioms of ${identity.name} together, so its proof is empty`;
      warnings.push(problemOf(warning(implementation.span, message)));
    }
    return findings;
  };
  const findings = await examine().catch((problem: unknown) => stoppedBy(problem, identity.location));
  return { result: { ...identity, verdict: verdictOf(findings), ...findings }, warnings };
}

async function prove(
  verifier: BoogieVerifier,
  implementation: Implementation,
  lowered: LoweredImplementation,
  { signature }: Identity,
): Promise<Findings> {
  const { prover, limits } = verifier;
  const written: ProofOutcome =
    lowered.obligations.length === 0
      ? { failures: [], undecided: [], effort: 0 }
      : await prover.prove(withoutValues(lowered.program), {
          ...limits,
          lineage: JSON.stringify(["boogie", signature]),
        });
  const mayInfer = verifier.infers && lowered.loops.size > 0 && openIds(written).length > 0;
  const helped = mayInfer ? await provedWithInference(verifier, implementation, lowered, written) : undefined;
  const { program, outcome } = helped ?? { program: lowered.program, outcome: written };
  const examples = await illustrated(verifier, { ...lowered, program }, outcome.failures);
  return {
    failures: examples.map((example) => failureOf(lowered, example)).sort(byPlace),
    undecided: outcome.undecided.map((open) => undecidedOf(lowered, open)).sort(byPlace),
    ...(helped && { inferred: helped.inferred }),
    assumptions: distinctAssumptions(
      lowered.trusted.map(({ kind, message, span }) => ({ kind, message, location: locationOf(span) })),
    ),
  };
}

function openIds({ failures, undecided }: ProofOutcome): number[] {
  return [...failures, ...undecided].map(({ id }) => id);
}

/**
 * Gives nothing if the proof leaves an inferred invariant open, or if they have only turned the failures of the
 * `written` procedure into doubts.
 */
async function provedWithInference(
  verifier: BoogieVerifier,
  implementation: Implementation,
  lowered: LoweredImplementation,
  written: ProofOutcome,
): Promise<{ program: Program; outcome: ProofOutcome; inferred: InferredLoop[] } | undefined> {
  const { inferFor } = await import("./inference.js");
  const found = await inferFor(verifier, implementation, lowered);
  if (!found) return undefined;
  const outcome = await verifier.prover.prove(withoutValues(found.program), verifier.limits);
  const open = openIds(outcome);
  const isWorse = open.length >= openIds(written).length && outcome.undecided.length > written.undecided.length;
  return isWorse || open.some((id) => id >= lowered.obligations.length) ? undefined : { ...found, outcome };
}

/** A proof needs only the path. Values would keep assignments in its queries that no assertion reads. */
function withoutValues(program: Program): Program {
  return mapCommands(program, (command) => (command.kind === "trace" ? { ...command, values: [] } : command));
}

/** A failure stands whether or not values are found for it. */
async function illustrated(
  { prover, limits }: BoogieVerifier,
  { program, steps }: LoweredImplementation,
  failures: readonly Counterexample[],
): Promise<readonly Counterexample[]> {
  if (failures.length === 0) return failures;
  const wishes = steps.flatMap(({ kind }, id) => (kind === "wish" ? [id] : []));
  const examples = await prover.illustrate(program, { failures, wishes }, limits);
  return failures.map((failure) => examples.find(({ id }) => id === failure.id) ?? failure);
}

function undecidedOf(
  { obligations }: LoweredImplementation,
  { id, reason }: ProofOutcome["undecided"][number],
): Undecided {
  const obligation = obligations[id];
  if (!obligation) throw new Error(`the prover reported an unknown obligation, ${id}`);
  const { kind, span, clause } = obligation;
  const which = clause ? ` for \`${abridged(excerptOf(clause))}\`` : "";
  return { cause: "budget", message: `${kind}: ${reason}${which}`, location: locationOf(span) };
}

/** Whether `assert false` can be proved in place of the body. */
async function isVacuous(
  { program, prover, limits }: BoogieVerifier,
  implementation: Implementation,
): Promise<boolean> {
  const { procedure, span } = implementation;
  if (procedure.requires.length + program.axioms.length === 0) return false;
  const condition = { kind: "boolean", value: false, type: { kind: "bool" }, span } as const;
  const lowered = lowerImplementation(program, {
    ...implementation,
    procedure: { ...procedure, ensures: [] },
    body: [{ kind: "assert", condition, attributes: [], span }],
  });
  const { failures, undecided } = await prover.prove(withoutValues(lowered.program), { ...limits, ...QUICK });
  return failures.length + undecided.length === 0;
}
