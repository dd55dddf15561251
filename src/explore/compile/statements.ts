import type { Expression } from "../../types/model/expressions.js";
import type { JumpTarget, Statement, StatementOf } from "../../types/model/statements.js";
import type { NativeMethod } from "../machine/natives.js";
import { constructorCall } from "./creation.js";
import { expression } from "./expressions.js";
import { holding, tryStatement } from "./finalizers.js";
import { forEach, loop } from "./loops.js";
import { declare } from "./names.js";
import { writePlace } from "./places.js";
import type { Scope } from "./scope.js";
import { textOf } from "./strings.js";
import { switchStatement } from "./switches.js";

export function statement(scope: Scope, node: Statement): void {
  scope.code.at(node.span, () => scope.extension.statement?.(scope, node) || plainStatement(scope, node));
}

/** Does not ask the extension about this node, but does about its parts. */
export function plainStatement(scope: Scope, node: Statement): void {
  const { code } = scope;
  switch (node.kind) {
    case "block":
      for (const each of node.statements) statement(scope, each);
      break;
    case "declare": {
      const { symbol, span } = node;
      declare(scope, symbol);
      if (!node.value) break;
      const value = expression(scope, node.value);
      writePlace(scope, { place: { kind: "local", symbol }, value, span, isInitial: true });
      break;
    }
    case "expression":
      expression(scope, withoutResultCast(node.expression));
      break;
    case "if": {
      const { ifTrue, ifFalse } = node;
      code.when(
        expression(scope, node.test),
        () => statement(scope, ifTrue),
        ifFalse && (() => statement(scope, ifFalse)),
      );
      break;
    }
    case "loop":
      loop(scope, node);
      break;
    case "forEach":
      forEach(scope, node);
      break;
    case "labelled":
      breakable(scope, "break", node.target, (inner) => statement(inner, node.body));
      break;
    case "break":
    case "continue":
      scope.leave({ kind: node.kind, target: node.target });
      break;
    case "return":
    case "yield":
      scope.leave({ kind: node.kind, value: node.value && expression(scope, node.value) });
      break;
    case "throw": {
      const from = expression(scope, node.value);
      if (node.value.kind !== "new") code.requirePresent(from, "PossiblyNullValue");
      code.emit({ op: "throw", from });
      break;
    }
    case "switch":
      switchStatement(scope, node);
      break;
    case "try":
      tryStatement(scope, node);
      break;
    case "synchronized":
      holding(scope, code.move(expression(scope, node.lock)), (inner) => statement(inner, node.body));
      break;
    case "javaAssert":
      javaAssert(scope, node);
      break;
    case "constructorCall":
      constructorCall(scope, node);
      break;
    case "localClass":
      break;
    case "unsupported":
      code.refuse(node.construct);
      break;
    default:
      code.refuse(`a statement of the kind "${node.kind}" at this place`);
  }
}

/** The JVM does not check the type of a generic result that is thrown away. */
function withoutResultCast(node: Expression): Expression {
  return node.kind === "convert" && node.how === "erased" ? node.operand : node;
}

/** Emits `body`, whose jumps of that kind to `target` go to its end. */
export function breakable(
  scope: Scope,
  kind: "break" | "continue",
  target: JumpTarget,
  body: (scope: Scope) => void,
): void {
  const end = scope.code.label();
  body({
    ...scope,
    leave: (exit) => (exit.kind === kind && exit.target === target ? scope.code.jump(end) : scope.leave(exit)),
  });
  scope.code.place(end);
}

const FAIL_ASSERTION: NativeMethod = {
  kind: "native",
  run: (machine, [text]) =>
    machine.fail({ kind: "Assert", message: `The assertion is false${text === undefined ? "." : `: ${text}`}` }),
};

/** It fails at once, as in a proof: an `AssertionError` could be swallowed, by a `Future` for instance. */
function javaAssert(scope: Scope, { test, message }: StatementOf<"javaAssert">): void {
  const { code } = scope;
  const end = code.label();
  code.branch(expression(scope, test), true, end);
  code.native(FAIL_ASSERTION, message ? [textOf(scope, expression(scope, message), message.type)] : []);
  code.place(end);
}
