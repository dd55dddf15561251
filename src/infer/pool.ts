import type { Guess, Guesses } from "../lower/code/guesses.js";
import type { Expression } from "../types/model/expressions.js";
import { accessOf } from "./containers.js";
import { isBoolean, TRUE } from "./formulas/build.js";
import { expressionOf, rangedOf } from "./formulas/ranges.js";
import { keyOf, partsOf } from "./formulas/rewrite.js";
import type { LoopView } from "./loop-view.js";
import type { Samples } from "./samples/samples.js";
import type { Family, Source } from "./sources/source.js";

/** More than these would drown the solver. Those of the earlier sources are kept. */
const MOST_GROUND = 45;
const MOST_QUANTIFIED = 16;
/** How many members of one family the solver is asked about. */
const MOST_TRIED = 3;

interface Entry {
  readonly loop: LoopView;
  readonly source: Source;
  readonly isVariant: boolean;
  /** Those that have not been refuted. The first is the present guess. */
  readonly members: Expression[];
  tries: number;
}

export interface Candidate extends Guess {
  readonly loop: LoopView;
  readonly isVariant: boolean;
}

/** An invariant is defined where those before it hold, so bounds come first and quantifiers last. */
function rankOf(guess: Expression): number {
  const parts = partsOf(guess);
  const isAboutNull = (node: Expression): boolean =>
    node.kind === "binary" && node.right.kind === "literal" && node.right.value === null;
  if (parts.some(({ kind }) => kind === "quantified"))
    return guess.kind === "quantified" && isAboutNull(guess.body) ? 2 : 3;
  if (isAboutNull(guess)) return parts.some(accessOf) ? 1 : -1;
  return parts.some(
    (each) =>
      accessOf(each) ||
      (each.kind === "call" && each.args.length > 0) ||
      (each.kind === "binary" && "/%".includes(each.operator)),
  )
    ? 2
    : 0;
}

/** The guesses for a unit's loops, as they stand. */
export class Pool {
  private readonly entries: Entry[] = [];
  /** The guesses that samples refute, which no round can bring back. */
  private readonly verdicts = new Map<LoopView, Map<string, boolean>>();

  constructor(
    loops: readonly LoopView[],
    sources: readonly Source[],
    private readonly samples: Samples,
  ) {
    for (const loop of loops) {
      const outer = this.candidates()
        .filter((each) => each.loop === loop.outer && !each.isVariant)
        .map(({ expression }) => expression);
      const setting = { isSampled: samples.isSampled(loop.node), outer };
      for (const source of sources) {
        for (const family of source.guess(loop, setting)) this.add(loop, source, false, family);
        for (const family of source.variants?.(loop) ?? []) this.add(loop, source, true, family);
      }
    }
  }

  private add(loop: LoopView, source: Source, isVariant: boolean, family: Family): void {
    const entry = { loop, source, isVariant, members: [...family], tries: 0 };
    this.skipRefuted(entry);
    if (entry.members.length > 0) this.entries.push(entry);
  }

  private skipRefuted({ loop, members, isVariant }: Entry): void {
    const verdicts = this.verdicts.get(loop) ?? new Map<string, boolean>();
    this.verdicts.set(loop, verdicts);
    const isPlausible = (guess: Expression): boolean => {
      if (isVariant) return !this.samples.refutesVariant(loop.node, guess);
      if (
        !isBoolean(guess) ||
        guess.kind === "literal" ||
        !loop.canName(guess) ||
        this.samples.refutes(loop.node, guess)
      )
        return false;
      const isEmpty =
        guess.kind === "quantified" &&
        this.samples.neverHolds(loop.node, expressionOf({ ...rangedOf(guess), quantifier: "exists", body: TRUE }));
      return !isEmpty;
    };
    for (let [first] = members; first; [first] = members) {
      const verdict = verdicts.get(keyOf(first)) ?? isPlausible(first);
      verdicts.set(keyOf(first), verdict);
      if (verdict && (isVariant || loop.changes(first))) return;
      // What the loop cannot change is known anyway, and so are the weaker forms of it.
      members.splice(0, verdict && this.samples.isSampled(loop.node) ? members.length : 1);
    }
  }

  candidates(): Candidate[] {
    const seen = new Map<LoopView, { keys: Set<string>; ground: number; quantified: number }>();
    const all = this.entries.flatMap(({ loop, source, isVariant, members: [expression] }, id) => {
      const own = seen.get(loop) ?? {
        keys: new Set(loop.node.spec.invariants.map((each) => keyOf(each.expression))),
        ground: 0,
        quantified: 0,
      };
      seen.set(loop, own);
      if (!expression || own.keys.has(keyOf(expression))) return [];
      own.keys.add(keyOf(expression));
      const rank = rankOf(expression);
      const fits =
        isVariant || source.isGiven || (rank === 3 ? own.quantified++ < MOST_QUANTIFIED : own.ground++ < MOST_GROUND);
      return fits ? [{ id, loop, isVariant, expression, rank }] : [];
    });
    return all.sort((a, b) => a.rank - b.rank);
  }

  /** Moves every family that has this guess on to its next. */
  reject({ loop, expression }: Candidate): void {
    this.verdicts.get(loop)?.set(keyOf(expression), false);
    for (const entry of this.entries) {
      const [first] = entry.members;
      if (entry.loop !== loop || !first || keyOf(first) !== keyOf(expression)) continue;
      entry.members.splice(0, ++entry.tries < MOST_TRIED ? 1 : entry.members.length);
      this.skipRefuted(entry);
    }
  }
}

export function guessesOf(candidates: readonly Candidate[]): Guesses {
  const loops = new Set(candidates.map(({ loop }) => loop));
  const of = (loop: LoopView, isVariant: boolean): Candidate[] =>
    candidates.filter((each) => each.loop === loop && each.isVariant === isVariant);
  return new Map([...loops].map((loop) => [loop.node, { invariants: of(loop, false), variants: of(loop, true) }]));
}
