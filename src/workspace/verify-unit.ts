import { abridged } from "../common/abridged.js";
import type { Contracts } from "../contracts/contracts.js";
import { strictParameter } from "../contracts/inheritance-checks.js";
import type { Explanation } from "../explain/explain.js";
import type { Obligation, Trusted } from "../lower/core/obligations.js";
import { Unsupported } from "../lower/core/unsupported.js";
import type { Unit } from "../lower/units/units.js";
import type { ProofOutcome } from "../prove/outcome.js";
import type { Assumption, Failure, MethodResult, Undecided } from "../report/results.js";
import { excerptOf } from "../source/source-file.js";
import { byPlace, distinct, distinctAssumptions, type Findings, stoppedBy, verdictOf } from "./findings.js";
import { locationOf } from "./locations.js";
import { identityOf } from "./unit-identity.js";
import { type LoweredWith, lowerAsProved, lowerWith, type Verifier } from "./verifier.js";

interface Attempt extends LoweredWith {
  readonly outcome: ProofOutcome;
}

type Explanations = ReadonlyMap<number, Explanation>;

type Heading = Pick<Failure, "kind" | "message" | "location" | "detail" | "clause" | "party">;

const OVERFLOW_KINDS = ["ArithmeticOperationRange", "ArithmeticCastRange"];
const MOST_NOTES = 2;
const PROVED: ProofOutcome = { failures: [], undecided: [], effort: 0 };

/** Never rejects: an internal error costs this unit alone. With `isProved`, its obligations are known to hold. */
export async function verifyUnit(verifier: Verifier, unit: Unit, isProved = false): Promise<MethodResult> {
  const identity = identityOf(unit);
  const findings = await examine(verifier, unit, isProved).catch((problem: unknown) =>
    stoppedBy(problem, identity.location),
  );
  return { ...identity, verdict: verdictOf(findings), ...findings };
}

/** Stops at the first failure, and explains none. Absent if the unit cannot even be put to the prover. */
export async function isProvedAsItIs(verifier: Verifier, unit: Unit): Promise<boolean | undefined> {
  try {
    const limits = { ...verifier.limits, search: "first-failure" } as const;
    const lowered = lowerAsProved(verifier, unit);
    const coverage = await verifier.proofs?.coverageOf(verifier, unit, lowered);
    const program = coverage?.remaining ?? lowered.program;
    const { outcome } = await attempt({ ...verifier, limits }, unit, { ...lowered, program });
    return outcome.failures.length + outcome.undecided.length === 0;
  } catch {
    // The full proof meets the same obstacle, and reports it.
    return undefined;
  }
}

async function attempt({ prover, limits }: Verifier, unit: Unit, lowered: LoweredWith): Promise<Attempt> {
  if (lowered.obligations.length === 0) return { ...lowered, outcome: PROVED };
  const { overflow, onlySide, choices = [] } = lowered.options;
  const lineage = JSON.stringify([identityOf(unit).signature, overflow, onlySide, [...choices]]);
  return { ...lowered, outcome: await prover.prove(lowered.program, { ...limits, lineage }) };
}

/** The body would be proved only for the arguments that its own header allows. */
function refuseStrictParameter({ program }: Contracts, { method, owner }: Unit): void {
  if (!method) return;
  for (const parent of program.overriddenBy(method, owner)) {
    const strict = strictParameter(method, parent, owner);
    if (!strict) continue;
    const implemented = `${parent.owner.name}.${parent.name}`;
    throw new Unsupported(
      `implementing ${implemented} by an inherited method whose ${strict.name} is not nullable`,
      owner.span,
    );
  }
}

async function examine(verifier: Verifier, unit: Unit, isProved: boolean): Promise<Findings> {
  refuseStrictParameter(verifier.contracts, unit);
  const isSoft = verifier.options.overflow === "soft";
  const lowered = lowerAsProved(verifier, unit);
  const coverage = await verifier.proofs?.coverageOf(verifier, unit, lowered);
  const program = coverage?.remaining ?? lowered.program;
  const outcome = isProved ? PROVED : (await attempt(verifier, unit, { ...lowered, program })).outcome;
  const settled = coverage?.settle(outcome);
  const first = { ...lowered, outcome: settled?.outcome ?? outcome };
  const attempts = [first];
  const overflows = first.outcome.failures.some(({ id }) => OVERFLOW_KINDS.includes(first.obligations[id]?.kind ?? ""));
  if (isSoft && overflows) attempts.push(await attempt(verifier, unit, lowerWith(verifier, unit, {})));
  const notes = await disjunctionNotes(verifier, unit, first);
  const failures: Failure[] = [];
  for (const each of attempts) {
    const explanations = await explained(verifier, unit, each, failures);
    const notesOf = (obligation: Obligation): string[] => [
      ...(each === first ? notes(obligation) : []),
      ...(settled?.notesOn(obligation) ?? []),
    ];
    failures.push(...failuresOf(each, explanations, notesOf));
  }
  const undecided = [...undecidedOf(first), ...(settled?.undecided ?? [])];
  const assumptions = first.trusted.map(assumptionOf);
  return {
    failures: distinct(failures, failureKey).sort(byPlace),
    undecided: distinct(undecided, (each) => [each.message, each.location]).sort(byPlace),
    assumptions: distinctAssumptions(coverage?.amended(assumptions) ?? assumptions),
  };
}

/** For each failure, which side of `Qe ∨ Qr` loses the fact, if the other alone would keep it. */
async function disjunctionNotes(
  verifier: Verifier,
  unit: Unit,
  first: Attempt,
): Promise<(obligation: Obligation) => string[]> {
  if (first.disjunctions.length === 0 || first.outcome.failures.length === 0) return () => [];
  const overflow = verifier.options.overflow === "quiet" ? "quiet" : "hard";
  const [handlers, body] = await Promise.all(
    (["handlers", "body"] as const).map((onlySide) =>
      attempt(verifier, unit, lowerWith(verifier, unit, { onlySide, overflow })),
    ),
  );
  const fails = (side: Attempt | undefined, obligation: Obligation): boolean =>
    [...(side?.outcome.failures ?? []), ...(side?.outcome.undecided ?? [])].some(({ id }) => {
      const other = side?.obligations[id];
      return (
        other?.kind === obligation.kind &&
        other.span.start === obligation.span.start &&
        other.clause?.start === obligation.clause?.start
      );
    });
  const events = first.disjunctions.join(" or ");
  return (obligation) => {
    if (fails(handlers, obligation) === fails(body, obligation)) return [];
    return fails(body, obligation)
      ? [
          `This follows from the handlers' postcondition (Qe) of ${events}, but not from the relies postcondition (Qr), which is all that holds when no handler is left to run.`,
        ]
      : [
          `This follows from the relies postcondition (Qr) of ${events}, but not from the handlers' postcondition (Qe), which is all that holds once a handler has run.`,
        ];
  };
}

/** A failure stands whether or not it can be explained. */
async function explained(
  verifier: Verifier,
  unit: Unit,
  { outcome, obligations, options }: Attempt,
  reported: readonly Failure[],
): Promise<Explanations> {
  const known = new Set(reported.map(failureKey));
  const failures = outcome.failures.filter(({ id }) => {
    const obligation = obligations[id];
    return obligation && !obligation.isLimit && !known.has(failureKey(headingOf(obligation)));
  });
  if (failures.length === 0) return new Map();
  try {
    const { explainFailures } = await import("../explain/explain.js");
    return await explainFailures({ ...verifier, options, unit, obligations, failures });
  } catch (problem) {
    if (process.env.ALMAGEST_DEBUG) console.error(problem);
    return new Map();
  }
}

function failuresOf(
  { outcome, obligations }: Attempt,
  explanations: Explanations,
  notesOf: (obligation: Obligation) => string[],
): Failure[] {
  return outcome.failures.flatMap((counterexample) => {
    const obligation = obligations[counterexample.id];
    if (!obligation) throw new Error(`the prover reported an unknown obligation, ${counterexample.id}`);
    if (obligation.isLimit) return [];
    return [
      {
        ...headingOf(obligation),
        inputs: [],
        inputsConfirmed: counterexample.confirmed,
        ...explanations.get(counterexample.id),
        notes: [...notesOf(obligation), ...(obligation.notes ?? []).slice(-MOST_NOTES)],
      },
    ];
  });
}

export function headingOf({ kind, message, detail, span, clause, party }: Obligation): Heading {
  return {
    kind,
    message,
    location: locationOf(span),
    ...(detail && { detail }),
    ...(clause?.file.path && { clause: locationOf(clause) }),
    ...(party && { party }),
  };
}

export function failureKey({ kind, location, clause, detail }: Heading): string {
  return JSON.stringify([kind, location, clause, detail]);
}

function undecidedOf({ outcome, obligations }: Attempt): Undecided[] {
  const limits = outcome.failures.flatMap(({ id }): Undecided[] => {
    const obligation = obligations[id];
    return obligation?.isLimit
      ? [{ cause: "unsupported", message: obligation.message, location: locationOf(obligation.span) }]
      : [];
  });
  const open = outcome.undecided.map(({ id, reason }): Undecided => {
    const obligation = obligations[id];
    if (!obligation) throw new Error(`the prover reported an unknown obligation, ${id}`);
    const { kind, span, clause } = obligation;
    const which = clause?.file.path ? ` for \`${abridged(excerptOf(clause))}\`` : "";
    const blame = id === outcome.costliest && outcome.undecided.length > 1 ? "; this obligation used the most" : "";
    return { cause: "budget", message: `${kind}: ${reason}${which}${blame}`, location: locationOf(span) };
  });
  return [...limits, ...open];
}

function assumptionOf({ kind, message, span, isOwn }: Trusted): Assumption {
  return { kind, message, ...(span && { location: locationOf(span) }), ...(isOwn && { isOwn }) };
}
