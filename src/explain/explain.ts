import type { Contracts } from "../contracts/contracts.js";
import { spanOf } from "../contracts/method-contracts.js";
import type { Command, Program } from "../ivl/language.js";
import { mapCommands } from "../ivl/rewrite.js";
import { not } from "../ivl/terms.js";
import type { LowerOptions } from "../lower/core/lowering.js";
import type { Obligation } from "../lower/core/obligations.js";
import { Unsupported } from "../lower/core/unsupported.js";
import { lower } from "../lower/lower.js";
import { isWithin } from "../lower/tracing/tracer.js";
import type { Unit } from "../lower/units/units.js";
import type { Counterexample, ProofLimits, Prover } from "../prove/outcome.js";
import type { Failure, NamedValue, Step } from "../report/results.js";
import { excerptOf, type Span } from "../source/source-file.js";
import { locationOf } from "../workspace/locations.js";
import { adviceFor } from "./advice.js";
import { type Refutation, refutationsOf } from "./false-parts.js";
import { flatInputs, Notation } from "./notation.js";
import { PathWriter } from "./path.js";
import { distinctValues, readings } from "./readings.js";
import { codeValues, expressionAt, type Run, runOf, type Values } from "./run.js";

export type Explanation = Pick<Failure, "inputs" | "inputsConfirmed" | "trace" | "falseParts" | "advice" | "remedies">;

/** A unit whose proof has failed, and how it was tried. */
export interface FailedProof {
  readonly contracts: Contracts;
  readonly prover: Prover;
  readonly options: LowerOptions;
  readonly limits: ProofLimits;
  readonly unit: Unit;
  readonly obligations: readonly Obligation[];
  readonly failures: readonly Counterexample[];
}

/** Lowers the unit again, with tracing, and describes a run to each failure. By the id of the obligation. */
export async function explainFailures(proof: FailedProof): Promise<Map<number, Explanation>> {
  const { contracts, prover, options, limits, unit, obligations, failures } = proof;
  const focus = failures
    .flatMap(({ id }) => obligations[id] ?? [])
    .flatMap(({ span, clause, cases = [] }) => [span, clause ?? span, ...cases.flat()]);
  const traced = lower(contracts, unit, { ...options, traced: focus });
  if (traced instanceof Unsupported) throw traced;
  const { tracer, program } = traced;
  if (!tracer || traced.obligations.length !== obligations.length) throw new Error("tracing changed the obligations");
  const examples = await prover.illustrate(program, { failures, wishes: tracer.wishes }, limits);
  const commands = program.procedure.blocks.flatMap((block) => block.commands);
  const explanations = new Map<number, Explanation>();
  for (const example of examples) {
    const obligation = obligations[example.id];
    if (!obligation) continue;
    const run = runOf(tracer.points, example);
    const refutations = CLAUSE_KINDS.test(obligation.kind)
      ? refutationsOf(run, obligation, commands.find((each) => isAssertion(each, example.id))?.condition)
      : [];
    const named = refutations.filter(({ whole, part }) => part.span.file.path && (obligation.cases || part !== whole));
    const advice = await adviceFor({ contracts, unit, obligation, run, refutations }, () =>
      canHold(proof, program, example.id),
    );
    const remedies = advice.flatMap(({ remedy }) => remedy ?? []);
    explanations.set(example.id, {
      inputs: flatInputs(run.inputs),
      inputsConfirmed: example.confirmed,
      trace: stepsOf(run, unit, obligation, refutations),
      ...(named.length > 0 && {
        falseParts: named.map(({ part }) => ({ text: excerptOf(part.span), location: locationOf(part.span) })),
      }),
      ...(advice.length > 0 && { advice: advice.map(({ text }) => text) }),
      ...(remedies.length > 0 && { remedies }),
    });
  }
  return explanations;
}

function isAssertion(command: Command, id: number): command is Extract<Command, { kind: "assert" | "check" }> {
  return (command.kind === "assert" || command.kind === "check") && command.id === id;
}

/** Whether some run reaches the assertion and meets it. */
async function canHold({ prover, limits }: FailedProof, program: Program, id: number): Promise<boolean> {
  const negated = (command: Command): Command[] => {
    if (command.kind === "trace") return [];
    return [isAssertion(command, id) ? { ...command, condition: not(command.condition) } : command];
  };
  const opposite = mapCommands(program, negated);
  const found = await prover.illustrate(opposite, { failures: [{ id, confirmed: false }], wishes: [] }, limits);
  return found.length > 0;
}

/** The failures that mean that some clause is false. */
const CLAUSE_KINDS = /Precondition|Postcondition|Invariant|Assert|Constraint|Initially/;

function stepsOf(run: Run, unit: Unit, obligation: Obligation, refutations: readonly Refutation[]): Step[] {
  const notation = new Notation();
  const entry = unit.method ? spanOf(unit.method) : unit.owner.span;
  const path = new PathWriter(notation).write(run, entry ?? obligation.span);
  const values =
    refutations.length > 0
      ? refutations.flatMap(({ part, values }) => [
          ...otherReceiver(run, values, notation),
          ...readings(part, values, notation),
        ])
      : valuesAt(run, obligation.span, notation);
  const clause = refutations.length === 1 && !obligation.cases ? refutations[0]?.whole.span : undefined;
  const location = locationOf(clause?.file.path ? clause : obligation.span);
  return [...path, { kind: "failure", location, values: distinctValues(values) }];
}

/** Whose fields a clause reads, if not those of the method's own object. */
function otherReceiver({ inputs }: Run, values: Values, notation: Notation): NamedValue[] {
  const own = inputs.find(({ name }) => name === "this")?.value;
  const [, value] = [...values].find(([node]) => node.kind === "this") ?? [];
  if (own?.kind !== "object" || value?.kind !== "object" || value.identity === own.identity) return [];
  return [{ name: "this", value: notation.text(value) }];
}

/** What the code or the specification at a place had read when the run stopped there. */
function valuesAt({ events }: Run, span: Span, notation: Notation): NamedValue[] {
  const specified = events.findLast(
    (event) => event.kind === "spec" && (isWithin(span, event.node.span) || isWithin(event.node.span, span)),
  );
  const values = specified?.kind === "spec" ? specified.values : codeValues(events);
  const outermost = expressionAt(events, span);
  if (!outermost) return [];
  // What is undefined has a value in the solver's model, but none worth showing.
  const isValueless = specified && ["call", "element", "field"].includes(outermost.kind);
  const known = new Map([...values].filter(([node]) => !isValueless || node !== outermost));
  return readings(outermost, known, notation);
}
