import { nodesOf } from "../contracts/trees.js";
import type { Term } from "../ivl/language.js";
import { isWithin, type NamedProbe, type TracePoint } from "../lower/tracing/tracer.js";
import type { Counterexample, TraceStep } from "../prove/outcome.js";
import type { Span } from "../source/source-file.js";
import type { Expression } from "../types/model/expressions.js";
import type { Statement } from "../types/model/statements.js";
import { isExpression } from "../types/model/walk.js";
import { Notation } from "./notation.js";
import { type Input, readValue, type Value } from "./values.js";

export type Values = ReadonlyMap<Expression, Value | undefined>;

export type Event =
  | { readonly kind: "statement"; readonly node: Statement }
  | { readonly kind: "loop"; readonly node: Statement; readonly variables: readonly Input[] }
  | { readonly kind: "code"; readonly node: Expression; readonly value: Value | undefined }
  /** The fields and arrays that have other values after a call, or at the head of a loop. */
  | { readonly kind: "effects"; readonly node: Expression | Statement; readonly changed: readonly Input[] }
  | { readonly kind: "spec"; readonly node: Expression; readonly term?: Term; readonly values: Values }
  | { readonly kind: "throw"; readonly span: Span; readonly value: Value | undefined };

/** The execution that a counterexample describes, up to its failure. */
export interface Run {
  readonly inputs: readonly Input[];
  readonly events: readonly Event[];
}

export function runOf(points: readonly TracePoint[], { trace }: Counterexample): Run {
  const inputs = trace.flatMap((step) => {
    const point = points[step.id];
    return point?.kind === "entry" ? named(point.inputs, step) : [];
  });
  return { inputs, events: trace.flatMap((step) => eventOf(points[step.id], step) ?? []) };
}

function eventOf(point: TracePoint | undefined, step: TraceStep): Event | undefined {
  switch (point?.kind) {
    case "statement":
      return point;
    case "loop":
      return { ...point, variables: named(point.variables, step) };
    case "effects": {
      const notation = new Notation();
      const before = new Map(named(point.before, step).map(({ name, value }) => [name, notation.text(value)]));
      const changed = named(point.after, step).filter(({ name, value }) => before.get(name) !== notation.text(value));
      return { kind: "effects", node: point.node, changed };
    }
    case "code":
    case "throw":
      return { ...point, value: readValue(point.probe, step.values) };
    case "spec":
      return {
        ...point,
        values: new Map([...point.parts].map(([node, probe]) => [node, readValue(probe, step.values)])),
      };
    default:
      return undefined;
  }
}

function named(probes: readonly NamedProbe[], { values }: TraceStep): Input[] {
  return probes.flatMap(({ name, probe }) => {
    const value = readValue(probe, values);
    return value ? { name, value } : [];
  });
}

/** The outermost expression within a span, in the latest statement or specification that reaches there. */
export function expressionAt(events: readonly Event[], span: Span): Expression | undefined {
  for (const event of events.toReversed()) {
    if (
      event.kind === "throw" ||
      event.kind === "code" ||
      event.kind === "effects" ||
      !(isWithin(span, event.node.span) || isWithin(event.node.span, span))
    )
      continue;
    const found = nodesOf([event.node]).filter(isExpression);
    const inside = found.filter((node) => isWithin(node.span, span));
    const outermost = inside.find((node) => node.kind !== "convert") ?? inside[0];
    if (outermost) return outermost;
  }
  // A field's initialiser is in no statement.
  const evaluated = events.flatMap((event) =>
    event.kind === "code" && isWithin(event.node.span, span) ? event.node : [],
  );
  return evaluated.findLast((node) => node.span.start === span.start && node.span.end === span.end);
}

/** The latest value of each expression of the code. */
export function codeValues(events: readonly Event[]): Values {
  return new Map(events.flatMap((event) => (event.kind === "code" ? [[event.node, event.value] as const] : [])));
}
