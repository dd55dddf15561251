import type { Term } from "../../ivl/language.js";
import { equal, not } from "../../ivl/terms.js";
import type { ExpressionOf } from "../../types/model/expressions.js";
import type { CodeScope } from "../code/code-scope.js";
import { fieldsExposedTo, proveFieldsSet } from "../code/construction.js";
import { nonNullValue } from "../code/statements.js";

/** Registering hands the object to every announcer, so it must be ready to handle events. */
export function registration(scope: CodeScope, node: ExpressionOf<"register" | "unregister">): Term {
  const { lowering } = scope;
  const { heap, invariants } = lowering;
  const handler = nonNullValue(scope, node.operand);
  if (node.kind === "unregister") return handler;
  const when = "when the object is registered";
  invariants.prove(
    { kind: "InvariantEntrance", span: node.span, when },
    { skips: (each) => each.isStatic, exempts: (object) => not(equal(object, handler)) },
  );
  if (heap.unfinished)
    proveFieldsSet(lowering, fieldsExposedTo(lowering).fields, node.span, when, equal(handler, heap.unfinished.object));
  return handler;
}
