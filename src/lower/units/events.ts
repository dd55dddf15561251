import type { Contracts } from "../../contracts/contracts.js";
import { eventContract, lineageOf } from "../../contracts/events.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { matchHandler } from "../../contracts/structure-checks.js";
import { assignedLocals, declaredLocals } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { Block } from "../../types/model/statements.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { CodeScope } from "../code/code-scope.js";
import { boundary } from "../code/jumps.js";
import { execute } from "../code/statements.js";
import type { LowerOptions } from "../core/lowering.js";
import { bind } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { eventContext } from "../events/event-context.js";
import { EventTerms } from "../events/event-terms.js";
import { proveSubtyping } from "../events/subtyping.js";
import { havocWithin } from "../rules/havoc.js";
import { anyApplies } from "../spec/case-terms.js";
import { spec } from "../spec/spec-expressions.js";
import { checked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import { assumeSomeCase, bodyScope, enterMethod, methodExits, runBody } from "./method-body.js";
import { type Lowered, lowerWith } from "./start.js";
import type { Unit } from "./units.js";

/** An event's own duties: its clauses are well defined, its `assumes` block meets them, and it fits its parent. */
export function lowerEvent(contracts: Contracts, options: LowerOptions, symbol: ClassSymbol): Lowered {
  const contract = eventContract(contracts.program, symbol);
  const header = { owner: symbol, standing: "ordinary", hasSelf: false, inputs: contract.event.context } as const;
  return lowerWith(contracts, options, header, ({ lowering, entry, args }) => {
    const { code, invariants } = lowering;
    const event = new EventTerms(lowering, contract, args);
    code.under({ party: "event" }, () => {
      invariants.assume();
      for (const clause of event.preconditions) code.assume(spec(checked(event.scope(entry)), clause.expression));
      for (const clauses of new Set([contract.source.ensures, contract.body.ensures])) {
        code.aside(() => {
          havocWithin(lowering, event.frames(entry), true);
          invariants.assume();
          const scope = checked(event.scope(entry, event.someResult()));
          for (const clause of clauses) code.assume(spec(scope, clause.expression));
        });
      }
      proveSubtyping(event, entry);
      if (contract.event.assumes) proveAssumes(event, contract.event.assumes, entry);
    });
  });
}

function throwsOf({ contract }: EventTerms): (exception: ClassSymbol) => boolean {
  return (exception) => contract.event.thrown.some((type) => isSubclass(exception, type.symbol));
}

/** `{Pe ∧ Pr} A {Qe}` */
function proveAssumes(event: EventTerms, assumes: Block, entry: State): void {
  const { lowering, contract } = event;
  const { code, options } = lowering;
  const finish = (result: Term | undefined, span: Span): void => {
    event.provePostcondition(contract.source.ensures, entry, result, span);
    code.jump();
  };
  const leave = (exception: Term, span: Span): void => {
    event.proveDeclared(exception, span);
    code.jump();
  };
  const scope: CodeScope = {
    ...event.scope(entry),
    math: contract.event.symbol.codeMath ?? options.codeMath,
    exits: boundary(assumes.span, { return: finish, throw: leave, expects: throwsOf(event) }),
    frames: event.frames(entry),
    reassigned: new Set([...assignedLocals([assumes]), ...declaredLocals([assumes])]),
    implied: [],
    copying: [],
    event: eventContext(event, "assumes"),
    isInEvent: true,
  };
  lowering.invariants.leaveToHandlers();
  execute(scope, assumes);
  finish(event.someResult(), spanOf(contract.event.symbol));
}

/** A handler is a method that starts where `Pe ∧ Pr` holds, and ends where `Qe` does. */
export function lowerHandler(contracts: Contracts, options: LowerOptions, unit: Unit & { kind: "handler" }): Lowered {
  const { method, owner } = unit;
  const { program } = contracts;
  const contract = eventContract(program, unit.event);
  const body = program.bodyOf(method);
  const match = unit.isBound ? matchHandler(program, unit) : undefined;
  if (!body || (match && !("pairing" in match)))
    throw new Unsupported("a handler that does not match its event", method.span);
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
          code.under(match ? { isExcused: true } : {}, () =>
            event.provePostcondition(contract.source.ensures, entry, result, span),
          );
          exits.return(result, span);
        },
        throw: (exception, span) => {
          event.proveDeclared(exception, span);
          exits.throw(exception, span);
        },
        expects: throwsOf(event),
      });
      const base = lineageOf(contract).reduce(
        (scope, each) => bind(scope, each.event.context, args),
        bodyScope(started, method, cases, eventExits),
      );
      const frames = [...base.frames, ...event.frames(entry)];
      runBody({ ...base, frames, event: eventContext(event, "handler", match), isInEvent: true }, method, body);
    });
  });
}
