import { type Event, runOf } from "../explain/run.js";
import type { Command } from "../ivl/language.js";
import type { LowerOptions } from "../lower/core/lowering.js";
import { type Marker, unmarked } from "../lower/core/marks.js";
import type { Lowered } from "../lower/units/start.js";
import type { Unit } from "../lower/units/units.js";
import { lowerWith, type Verifier } from "../workspace/verifier.js";
import { withAnswers } from "./answers.js";
import { Forms } from "./forms.js";
import { type Reading, readModel } from "./model-reader.js";
import { INPUTS_TRACE, Sampler, USUAL_ITEMS } from "./sampler.js";

/** Inputs from the solver. */
export interface Sample extends Reading {
  /** False if the solver could not confirm that they meet every quantified or nonlinear fact. */
  readonly isExact: boolean;
  /** The solver's path from these inputs, if the unit was traced. */
  readonly events: readonly Event[];
}

/** Makes a lowered unit into one in which the assertions with these ids fail just where inputs are wanted. */
export type Questions = (lowered: Lowered) => {
  readonly goals: readonly { readonly id: number; readonly confirmed: boolean }[];
  rewrite(command: Command | Marker): Command[];
};

const MOST_ITEMS = 128;

/** Inputs for each of the goals that the solver finds some for, by id. Its budget repeats. Throws `Unsupported`. */
export async function samplesOf(
  verifier: Verifier,
  unit: Unit,
  changes: Partial<LowerOptions>,
  questions: Questions,
): Promise<Map<number, Sample>> {
  const samples = await sampled(verifier, unit, changes, questions, USUAL_ITEMS);
  const cut = [...samples].filter(([, { longestCut }]) => 0 < longestCut && longestCut <= MOST_ITEMS);
  if (cut.length === 0) return samples;
  const again: Questions = (lowered) => {
    const { goals, rewrite } = questions(lowered);
    return { goals: goals.filter(({ id }) => cut.some(([own]) => own === id)), rewrite };
  };
  const items = Math.max(USUAL_ITEMS + 1, ...cut.map(([, { longestCut }]) => longestCut));
  return new Map([...samples, ...(await sampled(verifier, unit, changes, again, items))]);
}

async function sampled(
  verifier: Verifier,
  unit: Unit,
  changes: Partial<LowerOptions>,
  questions: Questions,
  items: number,
): Promise<Map<number, Sample>> {
  const { contracts, prover, limits } = verifier;
  const forms = new Forms(contracts, unit);
  const event = unit.kind === "handler" ? unit.event : unit.kind === "event" ? unit.owner : undefined;
  const inputs = event ? contracts.program.eventOf(event).context : (unit.method?.parameters ?? []);
  const samplers: Sampler[] = [];
  const lowered = lowerWith(verifier, unit, {
    ...changes,
    onEntry(lowering, self, terms) {
      const args = terms.flatMap((term, i) => (inputs[i] ? { term, type: inputs[i].type } : []));
      samplers.push(new Sampler(lowering, forms, items, { unit, self, args }));
    },
  });
  const [sampler] = samplers;
  const { goals, rewrite } = questions(lowered);
  if (!sampler || goals.length === 0) return new Map();
  const { program, marked, tracer } = lowered;
  const asked = { ...program, procedure: { ...program.procedure, blocks: unmarked(marked, rewrite) } };
  const examples = await prover.illustrate(asked, { failures: goals, wishes: sampler.wishes }, limits);
  return new Map(
    examples.map((example) => {
      const model = example.trace.find(({ id }) => id === INPUTS_TRACE)?.values ?? [];
      const { events } = runOf(tracer?.points ?? [], example);
      const reading = readModel(sampler.shapes, model, forms);
      return [example.id, { ...reading, state: withAnswers(reading, events), isExact: example.confirmed, events }];
    }),
  );
}
