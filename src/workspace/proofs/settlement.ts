import type { Obligation } from "../../lower/core/obligations.js";
import type { ProofOutcome } from "../../prove/outcome.js";
import type { Undecided } from "../../report/results.js";
import { locationOf } from "../locations.js";
import { troubleWith, type UnitClaims } from "./claims.js";

/** The solver's outcome, in the light of the stored proofs that do not count. */
export interface Settlement {
  /** Without what is in `undecided`. */
  readonly outcome: ProofOutcome;
  readonly undecided: readonly Undecided[];
  /** The obligations that a proof could still settle. */
  readonly open: readonly number[];
  /** For a failure of this lowering, or of the one in which overflows wrap. */
  notesOn(obligation: Obligation): string[];
}

/** `solverIds` has the solver's id for each of the claims' obligations. */
export function settled(claims: UnitClaims, solverIds: readonly number[], outcome: ProofOutcome): Settlement {
  const { goals, checked } = claims;
  const idsOf = (found: readonly { readonly id: number }[]): number[] =>
    found.map(({ id }) => solverIds.indexOf(id)).filter((id) => id >= 0);
  const failing = idsOf(outcome.failures);
  const open = idsOf([...outcome.failures.filter(({ confirmed }) => !confirmed), ...outcome.undecided]);
  const unproved = [...new Set([...open, ...failing])];
  const troubles = unproved.flatMap((id) => {
    const trouble = troubleWith(claims, id, unproved);
    return trouble ? { id, obligation: goals.obligation(id), trouble } : [];
  });
  // An unconfirmed failure stands unless its proof may well be right.
  const undecided = troubles.filter(
    ({ id }) => open.includes(id) && (!failing.includes(id) || checked.get(id)?.check.status === "unchecked"),
  );
  const isLeft = ({ id }: { readonly id: number }): boolean => undecided.every((each) => solverIds[each.id] !== id);
  const notesOn = (obligation: Obligation): string[] => {
    const isThis = (id: number): boolean => isSameObligation(goals.obligation(id), obligation);
    const trouble = troubles.find(({ id }) => isThis(id))?.trouble;
    if (trouble) return [`${trouble.charAt(0).toUpperCase()}${trouble.slice(1).replace(/\.$/, "")}.`];
    const [, proved] = [...checked].find(([id, { check }]) => check.status === "accepted" && isThis(id)) ?? [];
    return proved && !failing.some(isThis)
      ? [`The proof in ${proved.path} covers only the runs that do not overflow.`]
      : [];
  };
  return {
    outcome: { ...outcome, failures: outcome.failures.filter(isLeft), undecided: outcome.undecided.filter(isLeft) },
    undecided: undecided.map(({ obligation: { kind, span }, trouble }) => ({
      cause: "proof",
      message: `${kind}: ${trouble}`,
      location: locationOf(span),
    })),
    open,
    notesOn,
  };
}

/** Across two lowerings of one unit. */
export function isSameObligation(one: Obligation | undefined, other: Obligation | undefined): boolean {
  const partsOf = ({ kind, detail, span, clause }: Obligation): unknown[] => [
    ...[kind, detail],
    ...[span, clause].flatMap((each) => [each?.file, each?.start, each?.end]),
  ];
  return one !== undefined && other !== undefined && partsOf(one).every((part, i) => part === partsOf(other)[i]);
}
