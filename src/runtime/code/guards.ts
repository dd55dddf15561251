import { isStatic } from "../../types/algebra/members.js";
import type { Expression, FieldAccess } from "../../types/model/expressions.js";
import { type Complaint, claimed, suspended } from "../checks/clauses.js";
import { when } from "../output/java-text.js";
import { spec } from "../spec/expressions.js";
import { scopeOf } from "../spec/scope.js";
import type { CodeScope } from "./scope.js";

type Access = "readable" | "writable";

const KINDS = { readable: "Readable-if", writable: "Writable-if" } as const;

/** Checks a field's `readable … if` or `writable … if` clauses, before the expression that `inside` edits. */
export function guarded(
  scope: CodeScope,
  node: FieldAccess,
  accesses: readonly Access[],
  whole: Expression,
  inside: () => void,
): void {
  const lines = scope.checks.claims ? guardChecks(scope, node, accesses) : [];
  if (lines.length === 0) {
    inside();
    return;
  }
  const check = scope.companion.hook("guard", "boolean", [...suspended(lines), "return true;"]);
  scope.text.wrap(whole.span, `${scope.companion.qualified("after")}(${check}, `, inside, ")");
}

function guardChecks(scope: CodeScope, { field, target, span }: FieldAccess, accesses: readonly Access[]): string[] {
  const { companion } = scope;
  const { owner } = field;
  if (!owner.fromSource || owner.kind === "event") return [];
  const { guards } = companion.compilation.contracts.program.classSpecOf(owner);
  const due = guards.filter((guard) => guard.field === field && accesses.includes(guard.access));
  if (due.length === 0) return [];
  const object = isStatic(field) ? undefined : target;
  // A constant must stay one, and no other target can be evaluated twice.
  if (field.constant !== undefined || (object && object.kind !== "this" && object.kind !== "local")) {
    companion.compilation.notExecutable(span, `the ${due[0]?.access} clause of ${field.name}, at this place`);
    return [];
  }
  const self = object && spec(scope.spec, object).text;
  const complain: Complaint = (kind, message, clause) =>
    `violated("${kind}", ${message}, ${companion.site(span, clause)});`;
  const lines = due.flatMap(({ access, expression, span: clause }) => {
    const message = `${access} clause is false for variable ${owner.qualifiedName}.${field.name}`;
    const claim = { kind: KINDS[access], noun: `${access} clause`, span: clause, message };
    return claimed(companion, spec(scopeOf(companion, owner, self), expression), claim, complain);
  });
  return when(self ? `${self} != null` : "true", lines);
}
