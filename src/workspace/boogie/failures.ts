import type { Obligation } from "../../boogie/lower/code.js";
import type { LoweredImplementation } from "../../boogie/lower/lower.js";
import type { TracedStep } from "../../boogie/lower/steps.js";
import type { Type } from "../../boogie/model.js";
import { typeText } from "../../boogie/types.js";
import type { Counterexample, ModelValue } from "../../prove/outcome.js";
import type { Failure, Step } from "../../report/results.js";
import { excerptOf } from "../../source/source-file.js";
import { locationOf } from "../locations.js";

const MESSAGES: Readonly<Record<Obligation["kind"], string>> = {
  Assert: "The assertion may not hold.",
  Precondition: "A precondition of this call may not hold.",
  Postcondition: "The postcondition may not hold.",
  LoopInvariantBeforeLoop: "The loop invariant may not hold on entry to the loop.",
  LoopInvariant: "The loop invariant may not hold after an iteration.",
};

export function failureOf({ obligations, steps }: LoweredImplementation, counterexample: Counterexample): Failure {
  const obligation = obligations[counterexample.id];
  if (!obligation) throw new Error(`the prover reported an unknown obligation, ${counterexample.id}`);
  const { kind, span, clause, message = MESSAGES[kind] } = obligation;
  const own = counterexample.trace.findLast(({ id }) => id === obligation.step);
  const notation = new Notation();
  const trace = counterexample.trace.flatMap((visit): Step[] => {
    const step = steps[visit.id];
    if (!step || step.kind === "wish" || (step.kind === "failure" && visit !== own)) return [];
    const location = locationOf(step.kind === "failure" ? (clause ?? span) : step.span);
    const values = notation.valuesOf(step, visit.values);
    return [{ kind: step.kind, location, ...(step.message && { message: step.message }), values }];
  });
  const { readings = [], conjuncts = [] } = steps[obligation.step] ?? {};
  const falsePart = conjuncts.find((_, i) => own?.values[readings.length + i] === false);
  const exit = kind === "Postcondition" ? trace.findLast((step) => step.kind === "exit") : undefined;
  return {
    kind,
    message,
    location: exit?.location ?? locationOf(span),
    ...(clause && { clause: locationOf(clause) }),
    inputs: trace.find((step) => step.kind === "entry")?.values ?? [],
    inputsConfirmed: counterexample.confirmed,
    notes: [],
    trace,
    ...(falsePart && { falseParts: [{ text: excerptOf(falsePart), location: locationOf(falsePart) }] }),
  };
}

/** Writes one counterexample's values. Those of a declared type are numbered, and equal ones get the same number. */
class Notation {
  readonly #elements = new Map<string, string[]>();

  valuesOf({ readings }: TracedStep, values: readonly (ModelValue | undefined)[]): Step["values"] {
    return readings.flatMap(({ name, type }, i) => {
      const value = values[i];
      return value === undefined ? [] : [{ name, value: this.#text(value, type) }];
    });
  }

  #text(value: ModelValue, type: Type): string {
    if (typeof value !== "object") {
      if (type.kind === "bits") return `${value}bv${type.width}`;
      if (Object.is(value, -0)) return "-0.0";
      return typeof value === "number" && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
    }
    const name = typeText(type);
    const seen = this.#elements.get(name) ?? [];
    if (!seen.includes(value.element)) seen.push(value.element);
    this.#elements.set(name, seen);
    return `${name.includes(" ") ? `(${name})` : name}#${seen.indexOf(value.element) + 1}`;
  }
}
