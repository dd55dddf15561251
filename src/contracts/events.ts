import type { CheckedProgram } from "../types/model/program.js";
import type { EventClauses, EventDeclaration } from "../types/model/specifications.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { Hierarchy } from "./hierarchy.js";

/** An event's contract with its defaults filled in. */
export interface EventContract {
  readonly event: EventDeclaration;
  /** What a body may assume and must establish: `relies`, or else the handlers' clauses. */
  readonly body: EventClauses;
  readonly parent?: EventContract;
}

export function eventContract(program: CheckedProgram, symbol: ClassSymbol): EventContract {
  const event = program.eventOf(symbol);
  return { event, body: event.relies ?? event, parent: event.parent && eventContract(program, event.parent) };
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
  const all = program.classes
    .filter((owner) => owner.kind !== "event")
    .flatMap((owner) =>
      program.classSpecOf(owner).bindings.flatMap(({ handler, event }) => {
        const inherited = new Set(hierarchy.subclassesOf(owner).flatMap(hierarchy.methodsOf));
        const overriders = hierarchy.overridersOf(handler).filter((each) => inherited.has(each));
        return [handler, ...overriders].map((method) => ({ method, event }));
      }),
    );
  return all.filter(
    (one, i) => all.findIndex((other) => other.method === one.method && other.event === one.event) === i,
  );
}
