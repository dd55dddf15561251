import type { Term } from "../../ivl/language.js";
import { or } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { Block, Try } from "../../types/model/statements.js";
import { Unsupported } from "../core/unsupported.js";
import { REF } from "../values/sorts.js";
import { isNonNull } from "../values/typing.js";
import { callImplicitly } from "./calls.js";
import type { CodeScope, Exits } from "./code-scope.js";
import { evaluate } from "./expressions.js";
import { markPoint } from "./points.js";
import { execute } from "./statements.js";
import { checkNonNull, declare } from "./variables.js";

export function tryStatement(scope: CodeScope, node: Try): void {
  const { finalizer } = node;
  if (!finalizer) {
    withCatches(scope, node);
    return;
  }
  const run = (): void => {
    markPoint(scope, "finally", finalizer.span);
    execute(scope, finalizer);
  };
  withFinalizer(scope, { span: finalizer.span, run }, (inner) => withCatches(inner, node));
}

function withCatches(scope: CodeScope, { resources, body, catches }: Try): void {
  const { code, types } = scope.lowering;
  const caught = code.variable("caught", REF);
  const handlers = catches.map((clause) => ({ clause, start: code.label("catch") }));
  const dispatch = (exception: Term, span: Span, index: number): void => {
    const handler = handlers[index];
    if (!handler) {
      scope.exits.throw(exception, span);
      return;
    }
    const isCaught = or(...handler.clause.types.map((type) => types.isSubtype(types.typeOf(exception), type)));
    const enter = (): void => {
      code.assign(caught, exception);
      code.jump(handler.start);
    };
    code.branch(isCaught, enter, () => dispatch(exception, span, index + 1));
  };
  const exits: Exits = {
    ...scope.exits,
    throw: (exception, span) => {
      scope.lowering.tracer?.thrown(exception, span);
      dispatch(exception, span, 0);
    },
    expects: (exception) =>
      catches.some((clause) => clause.types.some((type) => isSubclass(exception, type.symbol))) ||
      scope.exits.expects(exception),
  };
  const end = code.label("endTry");
  withResources({ ...scope, exits }, resources, body);
  for (const { clause, start } of handlers) {
    code.jump(end);
    code.place(start);
    markPoint(scope, "catch", clause.span);
    scope.lowering.invariants.notice(declare(scope, clause.parameter, caught), clause.parameter.type);
    execute(scope, clause.body);
  }
  code.place(end);
}

/** JLS 14.20.3.1: each resource that is not null is closed, the last one first. */
function withResources(scope: CodeScope, [resource, ...rest]: Try["resources"], body: Block): void {
  if (!resource) {
    execute(scope, body);
    return;
  }
  const { lowering } = scope;
  const { symbol, value, close } = resource;
  const { span } = value;
  if (!close) throw new Unsupported("this resource", span);
  const object = lowering.code.freeze(evaluate(scope, value));
  if (symbol) {
    checkNonNull(scope, symbol, object, span, true);
    declare(scope, symbol, object);
  }
  const run = (pending?: Exits["throw"]): void => {
    if (pending)
      lowering.trust({ kind: "outside", message: "close() does not throw the very exception that it follows", span });
    const closing = pending ? { ...scope, exits: { ...scope.exits, throw: pending } } : scope;
    lowering.code.branch(isNonNull(object), () =>
      callImplicitly(closing, close, object, symbol?.type ?? value.type, span),
    );
  };
  withFinalizer(scope, { span, run }, (inner) => withResources(inner, rest, body));
}

interface Finalizer {
  readonly span: Span;
  /** While an exception is under way, `resume` throws that one in place of another. */
  run(resume?: Exits["throw"]): void;
}

/** Each way out runs its own copy of the finalizer. All exceptions share one. */
function withFinalizer(scope: CodeScope, finalizer: Finalizer, emit: (scope: CodeScope) => void): void {
  const { code } = scope.lowering;
  const { exits } = scope;
  const finalize = code.keepingStance(finalizer.run);
  const after =
    <Args extends unknown[]>(leave: (...args: Args) => void) =>
    (...args: Args): void => {
      finalize();
      leave(...args);
    };
  const pending = code.variable("pending", REF);
  const [unwinding, end] = [code.label("finally"), code.label("endFinally")];
  const origins: Span[] = [];
  const leaveByException = (exception: Term, span: Span): void => {
    origins.push(span);
    code.assign(pending, exception);
    code.jump(unwinding);
  };
  const inner = {
    jump: after(exits.jump),
    return: after(exits.return),
    yield: after(exits.yield),
    throw: leaveByException,
  };
  emit({ ...scope, exits: { ...inner, expects: exits.expects } });
  finalize();
  code.jump(end);
  const [origin, other] = origins;
  if (origin) {
    code.place(unwinding);
    const exception = code.freeze(pending);
    const resume = (): void => exits.throw(exception, other ? finalizer.span : origin);
    finalize(resume);
    resume();
  }
  code.place(end);
}
