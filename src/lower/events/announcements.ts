import { eventContract } from "../../contracts/events.js";
import { outlineOf } from "../../contracts/translucency.js";
import { assignedLocals } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import type { Announce } from "../../types/model/expressions.js";
import { isSubclass } from "../../types/model/java-type.js";
import { contains } from "../../types/model/walk.js";
import type { CodeScope } from "../code/code-scope.js";
import { markEscape } from "../code/construction.js";
import { evaluateAll } from "../code/expressions.js";
import { boundary } from "../code/jumps.js";
import { execute } from "../code/statements.js";
import { meetsNullness } from "../rules/signatures.js";
import { defaultValue, sortOf } from "../values/sorts.js";
import { Chain } from "./chain.js";
import { EventTerms } from "./event-terms.js";
import { havocHiddenWrites } from "./hidden-writes.js";

export function announce(scope: CodeScope, node: Announce): Term {
  const { lowering } = scope;
  const { code, contracts } = lowering;
  const context = evaluateAll(scope, node.args).map((value) => code.freeze(value));
  const event = new EventTerms(lowering, eventContract(contracts.program, node.event), context);
  if (contains(node.body, (each) => each.kind === "this")) markEscape(scope);
  const chain = new Chain(scope, event, node.span, assignedLocals([node.body]));
  code.under({ party: "announcer" }, () => {
    proveContext(event, node);
    event.provePrecondition(node.span, "at this announcement");
    chain.proveInvariants(`when ${event.name} is announced`);
    chain.proveFrame();
  });
  chain.mayThrow();
  const outline = outlineOf(contracts, event.contract);
  if (!outline) {
    // Handlers may change anything first, and may run the body any number of times.
    code.aside(() => {
      chain.forget();
      runBody(scope, event.topmost, node);
    });
    chain.forget();
    return chain.finish();
  }
  // The body runs at most once, between what the handlers do before and after they invoke.
  const pass = (writes: typeof outline.before): void => {
    havocHiddenWrites(event, writes, chain.start);
    chain.assumeInvariants();
  };
  pass(outline.before);
  const once = (): void => runBody(scope, event, node);
  if (outline.maySkip) code.choose(once, () => {});
  else once();
  pass(outline.after);
  return chain.finish();
}

function proveContext({ lowering, contract, context, name }: EventTerms, node: Announce): void {
  for (const [i, symbol] of contract.event.context.entries()) {
    const [value, argument] = [context[i], node.args[i]];
    if (!value || !argument) continue;
    const message = `The value for ${symbol.name} may be null, and ${name} does not declare it nullable.`;
    const isPresent = meetsNullness(lowering, lowering.heap.current, value, symbol.type, symbol.nullness);
    lowering.code.assert(
      { kind: "NullFormal", message, span: argument.span, clause: symbol.span, detail: symbol.name },
      isPresent,
    );
  }
}

/** One run of the body, from any state in which a handler may invoke it. */
function runBody(announcer: CodeScope, event: EventTerms, node: Announce): void {
  const { lowering } = announcer;
  const { code, heap, invariants } = lowering;
  const { resultType, thrown } = event.contract.event;
  code.assume(event.precondition());
  const start = heap.snapshot();
  const end = code.label("endBody");
  const restore = (kind: string, span: Span): void =>
    invariants.prove({ kind, span, when: "when the body ends" }, invariants.seenByHandlers());
  const finish = (result: Term | undefined, span: Span): void => {
    event.provePostcondition(event.contract.body.ensures, start, result, span);
    restore("InvariantExit", span);
    code.jump(end);
  };
  const leave = (exception: Term, span: Span): void => {
    event.proveDeclared(exception, span);
    restore("InvariantExceptionExit", span);
    code.stop();
  };
  const exits = boundary(node.span, {
    return: finish,
    throw: leave,
    expects: (exception) => thrown.some((type) => isSubclass(exception, type.symbol)),
  });
  code.under({ party: "body" }, () => {
    execute({ ...announcer, exits, frames: event.frames(start), isInEvent: true }, node.body);
    finish(resultType.kind === "void" ? undefined : defaultValue(sortOf(resultType)), node.span);
  });
  code.place(end);
}
