import { flowGraph } from "../ivl/flow-graph.js";
import type { Program, Term, Variable } from "../ivl/language.js";
import { makeReducible } from "../ivl/reducible.js";
import type { ProofLimits, Prover } from "../prove/outcome.js";
import { guessesFor } from "./guesses/guesses.js";
import { withInvariants } from "./instrument.js";
import { loopsOf } from "./loops.js";
import { Search } from "./search.js";

export interface InferenceOptions {
  /** Asked about the procedure's variables. An invariant may mention any constant. */
  mayMention(variable: Variable): boolean;
}

export interface Inferred {
  /** It checks the new invariants like any other, under ids above the old ones, so nothing rests on the inference. */
  readonly program: Program;
  /** The invariants that are worth showing. A loop that has none is left out. */
  readonly loops: readonly { readonly head: string; readonly invariants: readonly Term[] }[];
}

/** Guesses invariants for a procedure's loops, and keeps those that hold on entry and are preserved. */
export async function inferInvariants(
  original: Program,
  prover: Prover,
  limits: ProofLimits,
  options: InferenceOptions,
): Promise<Inferred> {
  const procedure = makeReducible(original.procedure);
  const graph = flowGraph(procedure?.blocks ?? []);
  const loops = loopsOf(graph);
  if (!procedure || loops.length === 0) return { program: original, loops: [] };
  const program = { ...original, procedure };
  const guesses = guessesFor(program, graph, loops, (variable) => options.mayMention(variable));
  const search = new Search(program, prover, limits);
  const ground = guesses.filter(({ isQuantified }) => !isQuantified);
  let found = await search.inductive([], ground);
  let suffices = await search.suffices(found);
  if (!suffices && ground.length < guesses.length) {
    const known = found;
    found = await search.inductive(known, guesses);
    suffices = found.length > known.length && (await search.suffices(found));
  }
  if (suffices) found = await search.needed(found);
  const shown = [];
  for (const loop of loops) {
    const own = await search.independent(found.filter((guess) => guess.loop === loop));
    if (own.length > 0) shown.push({ head: loop.head.block.label, invariants: own.map(({ claim }) => claim) });
  }
  return { program: found.length > 0 ? withInvariants(program, found) : original, loops: shown };
}
