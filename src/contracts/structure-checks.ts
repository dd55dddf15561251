import type { Diagnostic } from "../source/diagnostic.js";
import type { Span } from "../source/source-file.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { Contracts } from "./contracts.js";
import { type EventContract, eventContract, type Handler, handlersOf } from "./events.js";
import { isExpanded } from "./inline-methods.js";
import { spanOf } from "./method-contracts.js";
import { checkRestrictions, initialPairing, isOnlyCopied } from "./model-programs.js";
import { pairingByPosition } from "./pairing.js";
import { type Match, type Mismatch, matchRefinement } from "./refinement.js";

// The compile-time errors of structural refinement.

/** The event that the handler's parameter names, and whose context variables its body therefore uses. */
export function closureEventOf(method: MethodSymbol): ClassSymbol | undefined {
  const type = method.parameters[0]?.type;
  return type?.kind === "class" && type.symbol.kind === "event" ? type.symbol : undefined;
}

/** Absent where there is nothing to match. */
export function matchHandler(contracts: Contracts, { method, event }: Handler): Match | Mismatch | undefined {
  const { program } = contracts;
  const { assumes, context } = program.eventOf(event);
  const body = program.bodyOf(method);
  if (!assumes || !body) return undefined;
  const named = program.eventOf(closureEventOf(method) ?? event);
  return matchRefinement(contracts, "handler", assumes, body, pairingByPosition(context, named.context));
}

/** An ancestor's handlers run for the event too, so its `assumes` block must fit the event's. */
export function matchParent(contracts: Contracts, { event, parent }: EventContract): Match | Mismatch | undefined {
  if (!event.assumes || !parent?.event.assumes) return undefined;
  const pairing = pairingByPosition(event.context, parent.event.context);
  return matchRefinement(contracts, "contract", event.assumes, parent.event.assumes, pairing);
}

export function checkStructure(contracts: Contracts): Diagnostic[] {
  const { program, hierarchy } = contracts;
  const handlers = handlersOf(program, hierarchy).flatMap((handler) => {
    const subject = `handler ${handler.method.owner.name}.${handler.method.name} does not refine the assumes block of ${handler.event.name}`;
    return report(matchHandler(contracts, handler), subject, spanOf(handler.method), [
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
      return report(matchParent(contracts, contract), subject, spanOf(symbol), [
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

function checkModelPrograms(contracts: Contracts, method: MethodSymbol, owner: ClassSymbol): Diagnostic[] {
  const { program, methods } = contracts;
  const body = program.bodyOf(method);
  const programs = methods.modelProgramsOf(method, owner).filter(({ origin }) => !isExpanded(program, origin));
  if (!body || programs.length === 0) return [];
  const broken = checkRestrictions(method, body);
  if (broken.length > 0) return broken;
  const subject = isOnlyCopied(contracts, method, owner) ? "copied" : "method";
  // A model program cannot say `super(…)`, so a constructor's shows what follows that.
  const code = { ...body, statements: body.statements.filter((each) => each.kind !== "constructorCall") };
  return programs.flatMap(({ origin, body: expected }) => {
    const shown = expected === body ? code : expected;
    const match = matchRefinement(contracts, subject, shown, code, initialPairing(origin, method));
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
