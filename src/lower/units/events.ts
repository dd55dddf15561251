import type { Contracts } from "../../contracts/contracts.js";
import { eventContract } from "../../contracts/events.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { matchHandler } from "../../contracts/structure-checks.js";
import { nodesOf } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import type { EventDeclaration, PredicateClause } from "../../types/model/specifications.js";
import type { Block } from "../../types/model/statements.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { contains } from "../../types/model/walk.js";
import type { CodeScope, Exits } from "../code/code-scope.js";
import { boundary } from "../code/jumps.js";
import { variablesOf } from "../code/spec-statements.js";
import { execute } from "../code/statements.js";
import type { LowerOptions } from "../core/lowering.js";
import { Unsupported } from "../core/unsupported.js";
import { assumesContext, handlerContext } from "../events/event-context.js";
import { EventTerms } from "../events/event-terms.js";
import { proveSubtyping } from "../events/subtyping.js";
import { trustUnboundedArithmetic } from "../rules/signatures.js";
import { anyApplies } from "../spec/case-terms.js";
import { spec } from "../spec/spec-expressions.js";
import { checked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import { assumeSomeCase, bodyScope, enterMethod, methodExits, runBody } from "./method-body.js";
import { assumeAxioms, type Lowered, lowerWith } from "./start.js";
import type { Unit } from "./units.js";

/** Runs `emit` where an announcement of the event starts, with nothing assumed of its precondition. */
export function lowerInEvent(
  contracts: Contracts,
  options: LowerOptions,
  symbol: ClassSymbol,
  emit: (event: EventTerms, entry: State) => void,
): Lowered {
  const contract = eventContract(contracts.program, symbol);
  const header = { owner: symbol, standing: "ordinary", hasSelf: false, inputs: contract.event.context } as const;
  return lowerWith(contracts, options, header, ({ lowering, entry, args }) => {
    const { assumes } = contract.event;
    assumeAxioms(lowering, symbol, assumes ? [assumes] : []);
    lowering.invariants.assume();
    lowering.code.under({ party: "event" }, () => emit(new EventTerms(lowering, contract, args), entry));
  });
}

/** An event's own duties: its precondition is well defined, it fits its parent, and `{Pe ∧ Pr} A {Qe}`. */
export function lowerEvent(contracts: Contracts, options: LowerOptions, symbol: ClassSymbol): Lowered {
  return lowerInEvent(contracts, options, symbol, (event, entry) => {
    const { code } = event.lowering;
    const { requires, relies, assumes } = event.contract.event;
    // `Pe` and `Pr` always hold together, so each may count on the other.
    const proveDefined = (clauses: readonly PredicateClause[], others: readonly PredicateClause[]): void =>
      code.aside(() => {
        code.assume(event.conjunction(others, entry));
        for (const clause of clauses) code.assume(spec(checked(event.scope(entry)), clause.expression));
      });
    proveDefined(requires, relies?.requires ?? []);
    if (relies) proveDefined(relies.requires, requires);
    code.assume(event.precondition());
    proveSubtyping(event, entry);
    if (assumes) proveAssumes(event, assumes, entry);
  });
}

export function assumesScope(
  event: EventTerms,
  assumes: Block,
  entry: State,
  exits: Pick<Exits, "return" | "throw">,
): CodeScope {
  event.lowering.invariants.leaveToHandlers();
  trustUnboundedArithmetic(event.lowering, event.contract.event.symbol);
  return {
    ...event.scope(entry),
    math: event.contract.event.symbol.codeMath ?? event.lowering.options.codeMath,
    exits: boundary(assumes.span, { ...exits, expects: (thrown) => event.declares(thrown) }),
    frames: event.frames(entry),
    reassigned: variablesOf(assumes),
    implied: [],
    copying: [],
    event: assumesContext(event),
    isInEvent: true,
  };
}

function proveAssumes(event: EventTerms, assumes: Block, entry: State): void {
  const { code } = event.lowering;
  const { ensures, symbol } = event.contract.event;
  const finish = (result: Term | undefined, span: Span): void => {
    event.provePostcondition(ensures, entry, result, span);
    code.jump();
  };
  const leave = (exception: Term, span: Span): void => {
    event.proveDeclared(exception, span);
    code.jump();
  };
  execute(assumesScope(event, assumes, entry, { return: finish, throw: leave }), assumes);
  finish(event.someResult(), spanOf(symbol));
}

/** Whether every run of a matching handler is a run of the `assumes` block, as that was verified. */
function isCovered({ symbol, assumes }: EventDeclaration, method: MethodSymbol): boolean {
  // The guard that a handler chooses by may throw into a `catch`, which no alternative of the block does.
  const choosesInTry = nodesOf(assumes ? [assumes] : []).some(
    (node) => node.kind === "try" && contains(node, (each) => each.kind === "either"),
  );
  return !choosesInTry && symbol.codeMath === method.codeMath && symbol.specMath === method.specMath;
}

/** A handler is a method that starts where `Pe ∧ Pr` holds, and ends where `Qe` does. */
export function lowerHandler(contracts: Contracts, options: LowerOptions, unit: Unit & { kind: "handler" }): Lowered {
  const { method, owner } = unit;
  const { program } = contracts;
  const contract = eventContract(program, unit.event);
  const body = program.bodyOf(method);
  const match = unit.isBound ? matchHandler(contracts, unit) : undefined;
  if (!body || (match && !("pairing" in match)))
    throw new Unsupported("a handler that does not match its event", method.span);
  const refinement = match && { pairing: match.pairing, isCovered: isCovered(contract.event, method) };
  const header = {
    owner,
    method,
    standing: "ordinary",
    hasSelf: !method.modifiers.has("static"),
    inputs: contract.event.context,
  } as const;
  return lowerWith(contracts, options, header, (entered) => {
    const { lowering, entry, args } = entered;
    const { code } = lowering;
    const event = new EventTerms(lowering, contract, args);
    const started = { ...entered, args: [] };
    code.under({ party: "handler" }, () => {
      code.assume(event.precondition());
      const own = enterMethod(started, method, contracts.methods.asMemberOf(method, owner));
      const message = `Nothing but the precondition of ${event.name} is known when a handler starts, and that may not give its own.`;
      code.assert({ kind: "Precondition", message, span: spanOf(method) }, anyApplies(own));
      const cases = assumeSomeCase(lowering, own);
      const exits = methodExits(started, method, cases);
      const eventExits = boundary(body.span, {
        return: (result, span) => {
          event.provePostcondition([], entry, result, span);
          code.under({ isExcused: refinement?.isCovered }, () =>
            event.provePostcondition(contract.event.ensures, entry, result, span),
          );
          event.proveFullArrays(span, `when ${method.name} ends`);
          exits.return(result, span);
        },
        throw: (exception, span) => {
          event.proveDeclared(exception, span);
          event.proveFullArrays(span, `when ${method.name} throws`);
          exits.throw(exception, span);
        },
        expects: (thrown) => event.declares(thrown),
      });
      const base = event.bindContext(bodyScope(started, method, cases, eventExits));
      const scope: CodeScope = {
        ...base,
        frames: [...base.frames, ...event.frames(entry)],
        implied: event.fullArrays,
        event: handlerContext(event, refinement),
        isInEvent: true,
      };
      runBody(scope, method, body);
    });
  });
}
