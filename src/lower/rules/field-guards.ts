import type { Term } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import type { ClassSpec } from "../../types/model/specifications.js";
import type { FieldSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { spec } from "../spec/spec-expressions.js";
import { checked } from "../spec/spec-scope.js";

const KINDS = { readable: "Readable-if", writable: "Writable-if" } as const;

export function guardsOf({ contracts }: Lowering, field: FieldSymbol): ClassSpec["guards"] {
  if (!field.owner.fromSource || field.owner.kind === "event") return [];
  return contracts.program.classSpecOf(field.owner).guards.filter((guard) => guard.field === field);
}

/** Checks the field's `readable … if` or `writable … if` clauses, of the object that has the field. */
export function checkFieldGuards(
  lowering: Lowering,
  access: keyof typeof KINDS,
  field: FieldSymbol,
  object: Term | undefined,
  span: Span,
): void {
  for (const guard of guardsOf(lowering, field)) {
    if (guard.access !== access) continue;
    const holds = spec(checked(scopeOf(lowering, field.owner, object)), guard.expression);
    const message = `${field.name} may not be ${access} here.`;
    lowering.code.check({ kind: KINDS[access], message, span, clause: guard.span, detail: field.name }, holds);
  }
}
