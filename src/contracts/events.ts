import type { CheckedProgram } from "../types/model/program.js";
import type { EventClauses, EventDeclaration } from "../types/model/specifications.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { Hierarchy } from "./hierarchy.js";

/** An event's contract with its defaults filled in. */
export interface EventContract {
  readonly event: EventDeclaration;
  /** The event itself, or the nearest ancestor with a contract if it has none. The clauses name its context. */
  readonly source: EventDeclaration;
  /** What a body may assume and must establish: `relies`, or else the handlers' clauses. */
  readonly body: EventClauses;
  readonly parent?: EventContract;
}

export function eventContract(program: CheckedProgram, symbol: ClassSymbol): EventContract {
  const event = program.eventOf(symbol);
  const parent = event.parent && eventContract(program, event.parent);
  const isWritten = event.requires.length + event.ensures.length > 0 || event.relies || event.frame || event.assumes;
  const source = isWritten || !parent ? event : parent.source;
  return { event, source, body: source.relies ?? source, parent };
}

/** The event, then its ancestors. */
export function lineageOf(contract: EventContract): EventContract[] {
  return [contract, ...(contract.parent ? lineageOf(contract.parent) : [])];
}

export interface Handler {
  readonly method: MethodSymbol;
  readonly event: ClassSymbol;
}

/** Every method that a `when` clause can run, overrides included, once for each event. */
export function handlersOf(program: CheckedProgram, hierarchy: Hierarchy): Handler[] {
  const bindings = program.classes
    .filter((each) => each.kind !== "event")
    .flatMap((owner) => program.classSpecOf(owner).bindings);
  const all = bindings.flatMap(({ handler, event }) =>
    [handler, ...hierarchy.overridersOf(handler)].map((method) => ({ method, event })),
  );
  return all.filter(
    (one, i) => all.findIndex((other) => other.method === one.method && other.event === one.event) === i,
  );
}
