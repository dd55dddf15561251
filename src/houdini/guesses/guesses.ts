import type { FlowNode } from "../../ivl/flow-graph.js";
import type { Program, Term, Variable } from "../../ivl/language.js";
import { subterms } from "../../ivl/traverse.js";
import { Formulas, hasQuantifier, LARGEST_TERM, shadows } from "../formulas.js";
import { intervals } from "../intervals.js";
import { Linear } from "../linear.js";
import { LoopView, type Setting } from "../loop-view.js";
import { type Loop, liveness } from "../loops.js";
import { interleaved, Walker } from "../paths.js";
import { guards, limits, pairs, starts } from "./bounds.js";
import { demands, entryFacts } from "./demands.js";
import { filled, scanned, untouched } from "./maps.js";
import { steps } from "./steps.js";

/** For each loop. More than these would drown the solver. */
const MOST_GROUND = 160;
const MOST_QUANTIFIED = 48;
/** The loops after these get no guesses. */
const MOST_LOOPS = 60;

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
  const setting: Setting = {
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
  return ordered.flatMap((loop) => {
    const view = new LoopView(loop, setting);
    const [related, wanted] = [steps(view), demands(view)];
    const aboutMaps = [filled(view), untouched(view), scanned(view)];
    const guesses = chosen(view, [
      ...limits(view, ranges.get(loop.head)),
      ...interleaved([starts(view), guards(view), related, wanted, entryFacts(view), ...aboutMaps]),
      ...pairs(view),
    ]);
    telling.set(
      loop,
      chosen(view, interleaved([related, wanted, ...aboutMaps])).map(({ claim }) => claim),
    );
    return guesses;
  });
}

/** The first guesses that are well formed, new, and about what the loop changes. */
function chosen(view: LoopView, claims: readonly Term[]): Guess[] {
  const { formulas, linear, loop } = view;
  const written = new Set(loop.written.map(formulas.keyOf));
  const tidy = claims.filter((claim) => formulas.sizeOf(claim) <= LARGEST_TERM).map((claim) => linear.tidied(claim));
  const guesses = formulas
    .distinct(tidy)
    .filter((claim) => view.isRelevant(claim) && !written.has(formulas.keyOf(claim)) && !shadows(claim))
    .map((claim) => ({ loop, claim, isQuantified: isQuantified(formulas, claim), size: formulas.sizeOf(claim) }));
  return [
    ...guesses.filter((guess) => !guess.isQuantified).slice(0, MOST_GROUND),
    ...guesses.filter((guess) => guess.isQuantified).slice(0, MOST_QUANTIFIED),
  ];
}

function isQuantified(formulas: Formulas, claim: Term): boolean {
  return hasQuantifier(claim) || subterms([claim]).some((term) => hasQuantifier(formulas.expanded(term) ?? term));
}
