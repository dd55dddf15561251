import { eventContract } from "../../contracts/events.js";
import { outlineOf } from "../../contracts/translucency.js";
import { assignedLocals, createsClosure } from "../../contracts/trees.js";
import type { Term, Variable } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import type { Announce } from "../../types/model/expressions.js";
import { isReference } from "../../types/model/java-type.js";
import { contains } from "../../types/model/walk.js";
import type { CodeScope } from "../code/code-scope.js";
import { markEscape } from "../code/construction.js";
import { evaluateAll } from "../code/expressions.js";
import { boundary } from "../code/jumps.js";
import { execute } from "../code/statements.js";
import { meetsNullness } from "../rules/signatures.js";
import { NULL, sortOf } from "../values/sorts.js";
import { Chain } from "./chain.js";
import { EventTerms } from "./event-terms.js";
import { havocHiddenWrites } from "./hidden-writes.js";

export function announce(scope: CodeScope, node: Announce): Term {
  const { lowering } = scope;
  const { code, contracts } = lowering;
  const context = evaluateAll(scope, node.args).map((value) => code.freeze(value));
  const event = new EventTerms(lowering, eventContract(contracts.program, node.event), context);
  if (contains(node.body, (each) => each.kind === "this" || createsClosure(each))) markEscape(scope);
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
  const result =
    outline.passesResult && node.type.kind !== "void" ? code.variable("result", sortOf(node.type)) : undefined;
  const once = (): void => runBody(scope, event.topmost, node, result);
  if (outline.maySkip) code.choose(once, () => {});
  else once();
  pass(outline.after);
  return chain.finish(result);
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

/** One run of the body, from any state in which a handler may invoke it. Its result goes to `kept`. */
function runBody(announcer: CodeScope, event: EventTerms, node: Announce, kept?: Variable): void {
  const { lowering } = announcer;
  const { code, heap, invariants } = lowering;
  code.assume(event.precondition());
  const start = heap.snapshot();
  const end = code.label("endBody");
  const restore = (kind: string, span: Span): void => {
    invariants.prove({ kind, span, when: "when the body ends" }, invariants.seen.byHandlers());
    event.proveFullArrays(span, "when the body ends");
  };
  const finish = (result: Term | undefined, span: Span): void => {
    event.provePostcondition(event.contract.body.ensures, start, result, span);
    restore("InvariantExit", span);
    if (kept && result) code.assign(kept, result);
    code.jump(end);
  };
  const leave = (exception: Term, span: Span): void => {
    event.proveDeclared(exception, span);
    restore("InvariantExceptionExit", span);
    code.stop();
  };
  const exits = boundary(node.span, { return: finish, throw: leave, expects: (thrown) => event.declares(thrown) });
  const implied = [...announcer.implied, ...event.fullArrays];
  code.under({ party: "body" }, () => {
    execute({ ...announcer, exits, implied, frames: event.frames(start), isInEvent: true }, node.body);
    // A body that just ends has supplied no object, and no number in particular.
    finish(isReference(node.type) ? NULL : event.someResult(), node.span);
  });
  code.place(end);
}
