import type { Attribute, Expression } from "../model.js";
import { type Attributed, type AttributeNode, textAttribute } from "../syntax/tree.js";
import { checkWhole } from "./expressions.js";
import { afterInference, inferring } from "./inference.js";
import type { Checker, Scope } from "./scope.js";
import { isFaulty } from "./unifier.js";

const OBJECTIVE = { kinds: ["int", "real", "bits"], wording: "an int, a real or a bit-vector" };

/** Those that take exactly one expression, and of which types. */
const TYPED = new Map([
  ["minimize", OBJECTIVE],
  ["maximize", OBJECTIVE],
  ["verified_under", { kinds: ["bool"], wording: "a bool" }],
]);

export function checkAttributes(scope: Scope, { attributes }: Attributed): Attribute[] {
  if (attributes.length === 0) return [];
  const inner = { ...scope, allowsOld: !scope.stateless };
  return attributes.map((node) => inferring(scope.checker, node.span, () => checkAttribute(inner, node)));
}

function checkAttribute(scope: Scope, { name, args: written, span }: AttributeNode): Attribute {
  const { checker } = scope;
  const args = written.map((arg): string | Expression => (typeof arg === "string" ? arg : checkWhole(scope, arg)));
  const rule = TYPED.get(name);
  if (rule && args.length !== 1) checker.nameError(span, `{:${name}} takes one argument`);
  else if (rule) {
    afterInference(checker, () => {
      const type = typeof args[0] === "string" ? undefined : args[0]?.type;
      if (!type || !(isFaulty(type) || rule.kinds.includes(type.kind))) {
        checker.typeError(span, `{:${name}} takes ${rule.wording}`);
      }
    });
  }
  return { name, args, span };
}

/** No two statements may have the same `{:id "…"}`. */
export function claimId(checker: Checker, node: Attributed & Pick<AttributeNode, "span">): void {
  const id = textAttribute(node, "id");
  if (id === undefined) return;
  if (checker.statementIds.has(id)) checker.nameError(node.span, `another statement has the id "${id}"`);
  checker.statementIds.add(id);
}
