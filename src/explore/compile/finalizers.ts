import type { Try } from "../../types/model/statements.js";
import type { Slot } from "../machine/instructions.js";
import { callLibrary, invoke } from "./calls.js";
import { expression } from "./expressions.js";
import { define } from "./names.js";
import type { Exit, Scope } from "./scope.js";
import { statement } from "./statements.js";

/** `try` and `finally`. The finalizer is emitted once; its slot holds what is being thrown, or null. */
export function withFinalizer(scope: Scope, body: (scope: Scope) => void, finalizer: (thrown: Slot) => void): void {
  const { code } = scope;
  const exits: Exit[] = [];
  // Each is set anew here, so that no value of an earlier pass stays in the state.
  const [route, thrown, kept] = [code.constant(0), code.constant(null), code.constant(null)];
  const start = code.label();
  const leave = (exit: Exit): void => {
    const value = "value" in exit ? exit.value : undefined;
    exits.push(value === undefined ? exit : ({ ...exit, value: code.move(value, kept) } as Exit));
    code.constant(exits.length, route);
    code.jump(start);
  };
  code.guarded(
    () => body({ ...scope, leave }),
    (exception) => code.move(exception, thrown),
  );
  code.place(start);
  finalizer(thrown);
  const quiet = code.label();
  code.branch(code.is(thrown, null), true, quiet);
  code.emit({ op: "throw", from: thrown });
  code.place(quiet);
  for (const [index, exit] of exits.entries()) code.when(code.is(route, index + 1), () => scope.leave(exit));
}

export function holding(scope: Scope, object: Slot, body: (scope: Scope) => void): void {
  scope.code.emit({ op: "monitorEnter", object });
  withFinalizer(scope, body, () => scope.code.emit({ op: "monitorExit", object }));
}

export function tryStatement(scope: Scope, node: Try): void {
  const { finalizer } = node;
  if (!finalizer) withCatches(scope, node);
  else
    withFinalizer(
      scope,
      (inner) => withCatches(inner, node),
      () => statement(scope, finalizer),
    );
}

function withCatches(scope: Scope, node: Try): void {
  const catches = node.catches.map(({ types, parameter, body }) => ({
    types: types.map(({ symbol }) => scope.linker.classOf(symbol)),
    handle(thrown: Slot): void {
      define(scope, parameter, thrown);
      statement(scope, body);
    },
  }));
  scope.code.catching(() => withResources(scope, node, 0), catches);
}

/** JLS 14.20.3.1. */
function withResources(scope: Scope, node: Try, index: number): void {
  const { code } = scope;
  const resource = node.resources[index];
  if (!resource) {
    statement(scope, node.body);
    return;
  }
  const { symbol, value, close } = resource;
  const object = code.move(expression(scope, value));
  if (symbol) define(scope, symbol, object);
  const release = (primary: Slot): void =>
    code.guarded(
      () => (close ? invoke(scope, close, [object], value.span) : code.refuse("the closing of this resource")),
      (from) => {
        code.when(code.is(primary, null), () => code.emit({ op: "throw", from }));
        callLibrary(scope, "java.lang.Throwable", "addSuppressed(Throwable)", [primary, from]);
      },
    );
  withFinalizer(
    scope,
    (inner) => withResources(inner, node, index + 1),
    (primary) => code.when(code.is(code.is(object, null), 0), () => release(primary)),
  );
}
