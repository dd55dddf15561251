import type { Diagnostic } from "../source/diagnostic.js";
import type { Span } from "../source/source-file.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { Contracts } from "./contracts.js";
import { type EventContract, eventContract, type Handler, handlersOf } from "./events.js";
import { spanOf } from "./method-contracts.js";
import { type Match, type Mismatch, matchRefinement } from "./refinement.js";
import type { Pairing } from "./same-tree.js";

// The compile-time errors of structural refinement.

function byPosition(expected: readonly LocalSymbol[], actual: readonly LocalSymbol[]): Pairing {
  return new Map(expected.flatMap((symbol, i) => (actual[i] ? [[symbol, actual[i]] as const] : [])));
}

/** The event that the handler's parameter names, and whose context variables its body therefore uses. */
export function closureEventOf(method: MethodSymbol): ClassSymbol | undefined {
  const type = method.parameters[0]?.type;
  return type?.kind === "class" && type.symbol.kind === "event" ? type.symbol : undefined;
}

/** Absent where there is nothing to match. */
export function matchHandler(program: CheckedProgram, { method, event }: Handler): Match | Mismatch | undefined {
  const { source } = eventContract(program, event);
  const body = program.bodyOf(method);
  if (!source.assumes || !body) return undefined;
  const { context } = program.eventOf(closureEventOf(method) ?? event);
  return matchRefinement(program, source.assumes, body, byPosition(source.context, context));
}

/** An ancestor's handlers run for the event too, so its `assumes` block must fit the event's. */
export function matchParent(program: CheckedProgram, { source, parent }: EventContract): Match | Mismatch | undefined {
  const inherited = parent?.source;
  if (!source.assumes || !inherited?.assumes || inherited === source) return undefined;
  return matchRefinement(
    program,
    source.assumes,
    inherited.assumes,
    byPosition(source.context, inherited.context),
    "contract",
  );
}

export function checkStructure(contracts: Contracts): Diagnostic[] {
  const { program, hierarchy } = contracts;
  const handlers = handlersOf(program, hierarchy).flatMap((handler) => {
    const subject = `handler ${handler.method.owner.name}.${handler.method.name} does not refine the assumes block of ${handler.event.name}`;
    return report(matchHandler(program, handler), subject, spanOf(handler.method), [
      `event ${handler.event.name}`,
      `handler ${handler.method.name}`,
    ]);
  });
  const events = program.classes
    .filter((each) => each.kind === "event")
    .flatMap((symbol) => {
      const contract = eventContract(program, symbol);
      const parent = contract.event.parent?.name;
      const subject = `the assumes block of ${parent} does not refine that of its subtype ${symbol.name}`;
      return report(matchParent(program, contract), subject, spanOf(symbol), [
        `event ${symbol.name}`,
        `event ${parent}`,
      ]);
    });
  const methods = program.classes
    .filter((each) => each.kind !== "event")
    .flatMap((owner) => {
      const implemented = new Set([
        ...owner.methods,
        ...hierarchy.methodsOf(owner).filter((each) => hierarchy.gainsContractIn(each, owner)),
      ]);
      return [...implemented].flatMap((method) => checkModelPrograms(contracts, method, owner));
    });
  return [...handlers, ...events, ...methods];
}

function checkModelPrograms({ program, methods }: Contracts, method: MethodSymbol, owner: ClassSymbol): Diagnostic[] {
  const body = program.bodyOf(method);
  if (!body) return [];
  return methods.modelProgramsOf(method, owner).flatMap(({ origin, body: expected }) => {
    const match = matchRefinement(program, expected, body, byPosition(origin.parameters, method.parameters), "extract");
    const whose = origin === method ? "its model program" : `the model program of ${origin.owner.name}.${origin.name}`;
    return report(match, `${method.owner.name}.${method.name} does not match ${whose}`, spanOf(method), [
      "model program",
      "code",
    ]);
  });
}

function report(
  result: Match | Mismatch | undefined,
  subject: string,
  fallback: Span,
  titles: readonly [string, string],
): Diagnostic[] {
  if (!result || "pairing" in result) return [];
  const { expected, actual, reason } = result;
  return [
    {
      severity: "error",
      span: actual ?? fallback,
      message: `${subject}: ${reason}`,
      related: expected ? [{ span: expected, message: "the contract has this" }] : [],
      comparison: [
        { title: titles[0], span: expected },
        { title: titles[1], span: actual },
      ],
    },
  ];
}
