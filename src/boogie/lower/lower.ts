import type * as ivl from "../../ivl/language.js";
import { makeReducible } from "../../ivl/reducible.js";
import { isTrue } from "../../ivl/terms.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import type { Span } from "../../source/source-file.js";
import type { BoogieProgram, Implementation, Variable } from "../model.js";
import { refuseAttributes } from "./attributes.js";
import { addAxioms, startLowering } from "./background.js";
import { BoxedEncoding } from "./boxed-encoding.js";
import { readingsOf, refuseProcedure } from "./calls.js";
import { Code, type Obligation } from "./code.js";
import { NeedsTypeTerms } from "./encoding.js";
import { coalesced, withInvariants } from "./loops.js";
import type { Lowering } from "./scope.js";
import { SortedEncoding } from "./sorted-encoding.js";
import { State } from "./state.js";
import { Statements } from "./statements.js";
import type { TracedStep } from "./steps.js";
import { Theory, type Trusted } from "./theory.js";

export interface LoweredImplementation {
  readonly program: ivl.Program;
  /** By the ids of the assertions. */
  readonly obligations: readonly Obligation[];
  /** By the ids of the `trace` commands. */
  readonly steps: readonly TracedStep[];
  readonly trusted: readonly Trusted[];
  /** Where each loop is written, by the label of its head. */
  readonly loops: ReadonlyMap<string, Span>;
  /** How the source writes each variable that it can mention, by its name in the program. */
  readonly names: ReadonlyMap<string, string>;
}

/** Throws `Unsupported`. */
export function lowerImplementation(program: BoogieProgram, implementation: Implementation): LoweredImplementation {
  try {
    return lowerWith(startLowering(program, new Theory(), new SortedEncoding()), implementation);
  } catch (problem) {
    if (!(problem instanceof NeedsTypeTerms)) throw problem;
    const theory = new Theory();
    return lowerWith(startLowering(program, theory, new BoxedEncoding(theory)), implementation);
  }
}

function lowerWith(lowering: Lowering, implementation: Implementation): LoweredImplementation {
  const { procedure, name, span } = implementation;
  refuseProcedure(procedure);
  refuseAttributes("procedure", implementation);
  const state = new State(lowering, implementation);
  addAxioms(lowering);
  const code = new Code();
  const exit = code.newLabel();
  const statements = new Statements(state, code, exit);
  for (const clause of procedure.requires) {
    if (clause.isFree) code.trust(state.contract, clause);
    else code.rely(state.contract, clause);
  }
  statements.lower(implementation.body);
  statements.leave(implementation.end);
  code.jump([], exit);
  for (const clause of procedure.ensures) {
    if (clause.isFree) refuseAttributes("clause", clause);
    else code.prove(state.contract, clause, "Postcondition", implementation.end);
  }
  code.jump([]);

  // The first block stays apart, since only now is it known which globals it must describe.
  const entry: ivl.Block = {
    label: "@entry",
    commands: [],
    successors: code.blocks.slice(0, 1).map(({ label }) => label),
  };
  const reducible = makeReducible({ name, variables: [], blocks: [entry, ...coalesced(code.blocks)] });
  if (!reducible) throw new Unsupported("a graph in which so many loops have more than one entry", span);
  // A copy of a block has its label, and a number.
  const placeOf = (label: string): Span =>
    statements.places.get(label) ?? statements.places.get(label.replace(/(#\d+)+$/, "")) ?? span;
  const { blocks, heads } = withInvariants(reducible.blocks, state, code, placeOf);
  blocks[0] = { ...entry, commands: entryCommands(state, code, implementation) };
  return {
    program: { ...lowering.theory.finish(), procedure: { name, variables: state.variables, blocks } },
    obligations: code.obligations,
    steps: code.steps.all,
    trusted: lowering.theory.trusted,
    loops: new Map(heads.map((label) => [label, placeOf(label)])),
    names: new Map([
      ...[...state.sources].map(([variable, source]) => [variable.name, source.name] as const),
      ...[...state.oldCopies].map(([copy, now]) => [copy.name, `old(${state.sources.get(now)?.name})`] as const),
    ]),
  };
}

function entryCommands(state: State, code: Code, { span }: Implementation): ivl.Command[] {
  const facts: ivl.Term[] = [];
  // A `where` clause may be the first to mention a global, which then joins the iteration.
  for (const variable of state.sources.keys()) facts.push(state.factsOf(variable));
  const isGiven = ({ role }: Variable): boolean => role === "input" || role === "global";
  return [
    ...[...state.oldCopies].map(([target, value]): ivl.Command => ({ kind: "assign", target, value })),
    ...facts.filter((fact) => !isTrue(fact)).map((condition): ivl.Command => ({ kind: "assume", condition })),
    ...code.steps.commands(
      { kind: "entry", span },
      readingsOf(state, [...state.sources.values()].filter(isGiven)),
      true,
    ),
  ];
}
