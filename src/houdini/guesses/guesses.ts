import type { FlowNode } from "../../ivl/flow-graph.js";
import type { Program, Term, Variable } from "../../ivl/language.js";
import { exists } from "../../ivl/terms.js";
import { subterms } from "../../ivl/traverse.js";
import { Formulas, hasQuantifier, LARGEST_TERM, operandsOf, shadows } from "../formulas.js";
import { intervals } from "../intervals.js";
import { Linear } from "../linear.js";
import { LoopView, type Setting } from "../loop-view.js";
import { type Loop, liveness } from "../loops.js";
import { interleaved, Walker } from "../paths.js";
import { Samples } from "../samples.js";
import { guards, limits, pairs, starts } from "./bounds.js";
import { demands, entryFacts } from "./demands.js";
import { filled, scanned, untouched } from "./maps.js";
import { steps } from "./steps.js";

/** For each loop. More than these would drown the solver. */
const MOST_GROUND = 100;
const MOST_QUANTIFIED = 32;
const MOST_EXAMINED = 1000;
/** The loops after these get no guesses. */
const MOST_LOOPS = 30;

export interface Guess {
  readonly loop: Loop;
  readonly claim: Term;
  readonly isQuantified: boolean;
  readonly size: number;
}

export function guessesFor(
  program: Program,
  graph: readonly FlowNode[],
  loops: readonly Loop[],
  mayMention: (variable: Variable) => boolean,
): Guess[] {
  const formulas = new Formulas(program);
  const walker = new Walker(formulas, graph, loops);
  const variables = program.procedure.variables.filter(mayMention);
  const isLive = liveness(graph);
  const telling = new Map<Loop, readonly Term[]>();
  const samples = new Samples(program, graph, loops.slice(0, MOST_LOOPS));
  const setting: Setting = {
    samples,
    formulas,
    linear: new Linear(formulas),
    walker,
    fromEntry: walker.fromEntry(program.procedure.variables),
    variables,
    names: new Set([...variables, ...program.constants].map(({ name }) => name)),
    isLive: ({ name }, { head }) => isLive(name, head),
    claimsAt: (loop) => [...loop.written, ...(telling.get(loop) ?? [])],
  };
  const ranges = intervals(
    graph,
    program.axioms.map(({ condition }) => condition),
  );
  // A loop must establish what is guessed for the loops around it and after it, so those come first.
  const ordered = loops
    .slice(0, MOST_LOOPS)
    .sort((a, b) => a.enclosing.length - b.enclosing.length || b.head.order - a.head.order);
  const drafts = ordered.map((loop) => {
    const view = new LoopView(loop, setting);
    const lists = [steps(view), demands(view), filled(view), untouched(view), scanned(view)];
    const guesses = chosen(view, samples, interleaved(lists));
    const claims = guesses.map(({ claim }) => claim);
    telling.set(loop, claims);
    return { view, claims };
  });
  return drafts.flatMap(({ view, claims }) =>
    chosen(view, samples, [
      ...limits(view, ranges.get(view.loop.head)),
      ...interleaved([starts(view), guards(view), claims, entryFacts(view)]),
      ...pairs(view),
    ]),
  );
}

/** The first guesses that are well formed, new, about what the loop changes, and true of the samples. */
function chosen(view: LoopView, samples: Samples, claims: readonly Term[]): Guess[] {
  const { formulas, linear, loop } = view;
  const seen = new Set(loop.written.map(formulas.keyOf));
  const room = { ground: MOST_GROUND, quantified: MOST_QUANTIFIED };
  return claims.slice(0, MOST_EXAMINED).flatMap((rough) => {
    if (formulas.sizeOf(rough) > LARGEST_TERM) return [];
    const claim = linear.tidied(rough);
    if (seen.has(formulas.keyOf(claim)) || !view.isRelevant(claim) || shadows(claim)) return [];
    seen.add(formulas.keyOf(claim));
    const guess = { loop, claim, isQuantified: isQuantified(formulas, claim), size: formulas.sizeOf(claim) };
    const kind = guess.isQuantified ? "quantified" : "ground";
    if (room[kind] === 0 || samples.refutes(loop, claim, guess.isQuantified)) return [];
    const witness = witnessOf(claim);
    if (witness && samples.agreeOn(loop, witness, false)) return [];
    room[kind]--;
    return [guess];
  });
}

/** That a universal claim's range is not empty. */
function witnessOf(claim: Term): Term | undefined {
  if (claim.kind !== "forall") return undefined;
  const [range] = operandsOf(claim.body, "implies");
  return range && exists(claim.variables, range);
}

function isQuantified(formulas: Formulas, claim: Term): boolean {
  return hasQuantifier(claim) || subterms([claim]).some((term) => hasQuantifier(formulas.expanded(term) ?? term));
}
