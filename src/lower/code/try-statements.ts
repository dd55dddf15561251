import type { Term } from "../../ivl/language.js";
import { or } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { Block, Try } from "../../types/model/statements.js";
import { Unsupported } from "../core/unsupported.js";
import { REF } from "../values/sorts.js";
import type { CodeScope, Exits } from "./code-scope.js";
import { execute } from "./statements.js";
import { declare } from "./variables.js";

export function tryStatement(scope: CodeScope, node: Try): void {
  if (node.resources.length > 0) throw new Unsupported("try with resources", node.span);
  if (node.finalizer) withFinalizer(scope, node.finalizer, (inner) => withCatches(inner, node));
  else withCatches(scope, node);
}

function withCatches(scope: CodeScope, { body, catches }: Try): void {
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
    throw: (exception, span) => dispatch(exception, span, 0),
    expects: (exception) =>
      catches.some((clause) => clause.types.some((type) => isSubclass(exception, type.symbol))) ||
      scope.exits.expects(exception),
  };
  const end = code.label("endTry");
  execute({ ...scope, exits }, body);
  for (const { clause, start } of handlers) {
    code.jump(end);
    code.place(start);
    scope.lowering.invariants.notice(declare(scope, clause.parameter, caught), clause.parameter.type);
    execute(scope, clause.body);
  }
  code.place(end);
}

/** Each way out runs its own copy of the finalizer. All exceptions share one. */
function withFinalizer(scope: CodeScope, finalizer: Block, emit: (scope: CodeScope) => void): void {
  const { code } = scope.lowering;
  const { exits } = scope;
  const finalize = code.keepingStance(() => execute(scope, finalizer));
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
    after(exits.throw)(code.freeze(pending), other ? finalizer.span : origin);
  }
  code.place(end);
}
