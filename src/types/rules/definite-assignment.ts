import { isStatic } from "../algebra/members.js";
import { isSpecificationOnly } from "../declarations/access.js";
import { isSpecificationFile } from "../declarations/specification-files.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../model/symbols.js";
import { AssignmentFlow } from "./assignment-flow.js";
import type { State } from "./assignment-state.js";
import { closingBraceOf, hasError, initializerCode, isGhostInitializer } from "./code.js";
import type { RuleContext } from "./rule-context.js";
import { VariableUses } from "./variable-uses.js";

const NOTHING_KNOWN: State = { assigned: 0n, unassigned: 0n };

/** JLS 16: a variable has a value before it is read, and a final one gets exactly one. */
export function checkAssignments(cx: RuleContext, owner: ClassSymbol): void {
  const statics = initialize(cx, owner, "static");
  const isCode = !owner.modifiers.has("model") && !(owner.span && isSpecificationFile(owner.span.file));
  for (const field of isCode && !statics.isBroken ? unassigned(statics, statics.state) : []) {
    cx.error(field.span, `variable ${field.name} might not have been initialized`);
  }
  const instance = initialize(cx, owner, "instance");
  for (const method of owner.methods) checkMethod(cx, method, instance);
}

/** What a class's initialisers leave for its constructors. */
interface Initialized {
  readonly uses: VariableUses;
  readonly finals: readonly FieldSymbol[];
  readonly state: State;
  readonly isBroken: boolean;
}

function unassigned({ finals, uses }: Initialized, state: State): FieldSymbol[] {
  return finals.filter((field) => !uses.isAssigned(state, field));
}

function initialize(cx: RuleContext, owner: ClassSymbol, which: "static" | "instance"): Initialized {
  const uses = new VariableUses(cx);
  const initializers = cx.program.initializersOf(owner, which).filter((each) => !isGhostInitializer(each));
  const valued = new Set(initializers.flatMap((each) => (each.kind === "field" ? each.field : [])));
  const finals = owner.fields.filter(
    (field) =>
      field.modifiers.has("final") &&
      isStatic(field) === (which === "static") &&
      !isSpecificationOnly(field) &&
      !valued.has(field),
  );
  let state = finals.reduce((before, field) => uses.declare(before, field, false), NOTHING_KNOWN);
  const code = initializers.map(initializerCode);
  const isBroken = code.some(hasError);
  for (const each of isBroken ? [] : code) state = new AssignmentFlow(uses).body(state, each);
  uses.finish();
  return { uses, finals, state, isBroken };
}

function checkMethod(cx: RuleContext, method: MethodSymbol, instance: Initialized): void {
  const body = cx.program.bodyOf(method);
  if (!body || hasError(body)) return;
  const [first] = body.statements;
  const initializes = first?.kind === "constructorCall" && first.which === "super";
  if (initializes && instance.isBroken) return;
  const uses = initializes ? instance.uses : new VariableUses(cx);
  const flow = new AssignmentFlow(uses);
  const end = flow.body(flow.declareAll(initializes ? instance.state : NOTHING_KNOWN, method.parameters), body);
  uses.finish();
  for (const { name, span } of initializes ? unassigned(instance, end) : []) {
    if (method.isImplicit) cx.error(span, `variable ${name} not initialized in the default constructor`);
    else cx.error(closingBraceOf(body), `variable ${name} might not have been initialized`);
  }
}
