import type { Contracts } from "../../contracts/contracts.js";
import type { Expression } from "../../types/model/expressions.js";
import type { PredicateClause } from "../../types/model/specifications.js";
import type { ForEach, Loop, LoopSpec } from "../../types/model/statements.js";
import type { TreeNode } from "../../types/model/walk.js";
import type { Lowering } from "../core/lowering.js";
import { Unsupported } from "../core/unsupported.js";
import type { Unit } from "../units/units.js";

// Inferred invariants and variants are proved as written ones are. Only their obligations are marked.

export interface Guess {
  readonly id: number;
  readonly expression: Expression;
}

export type Guesses = ReadonlyMap<
  Loop | ForEach,
  { readonly invariants: readonly Guess[]; readonly variants: readonly Guess[] }
>;

export class UnusableGuess extends Unsupported {
  constructor(readonly guess: number) {
    super("an inferred invariant");
  }
}

/** The code whose loops can have guesses. */
export function codeOfUnit({ hierarchy }: Contracts, unit: Unit): TreeNode[] {
  return unit.method
    ? hierarchy.codeOf(unit.method)
    : unit.kind === "initializer"
      ? hierarchy.initializerCode(unit.owner, "static")
      : [];
}

/** The guesses come after what is written, which must therefore be well defined without them. */
export function withGuesses({ options }: Lowering, node: Loop | ForEach, spec: LoopSpec): LoopSpec {
  const guessed = options.guesses?.get(node);
  const clauses = (guesses: readonly Guess[]) =>
    guesses.map(({ id, expression }) => ({ span: node.span, expression, guess: id }));
  return guessed
    ? {
        ...spec,
        invariants: [...spec.invariants, ...clauses(guessed.invariants)],
        variants: [...spec.variants, ...clauses(guessed.variants)],
      }
    : spec;
}

/** Nobody else proves a guess, and no `nowarn` is meant for it. */
export function about<Result>(
  { code }: Lowering,
  clause: PredicateClause & { readonly guess?: number },
  emit: () => Result,
): Result {
  const { guess } = clause;
  if (guess === undefined) return emit();
  try {
    return code.under({ guess, isExcused: false }, emit);
  } catch (problem) {
    throw problem instanceof Unsupported ? new UnusableGuess(guess) : problem;
  }
}
