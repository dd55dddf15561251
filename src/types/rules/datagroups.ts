import { isStatic } from "../algebra/members.js";
import { ancestorsOf } from "../algebra/substitution.js";
import type { Expression } from "../model/expressions.js";
import type { CheckedProgram } from "../model/program.js";
import type { ClassSpec, StoreRef } from "../model/specifications.js";
import type { ClassSymbol, FieldSymbol } from "../model/symbols.js";
import { storeRefExpressions, walk } from "../model/walk.js";
import type { RuleContext } from "./rule-context.js";
import { checkNoEffects } from "./specification-purity.js";
import { Audience } from "./visibility.js";

export interface Members {
  /** The group itself, and the fields that are in it, transitively. */
  readonly fields: ReadonlySet<FieldSymbol>;
  readonly mapped: readonly StoreRef[];
}

/** `spec_public` is short for a public model field that the field represents. */
function isDatagroup(field: FieldSymbol): boolean {
  return field.modifiers.has("model") || field.specVisibility !== field.visibility;
}

/** A datagroup's members, as far as `owner` and its ancestors declare them. */
export function membersOf(program: CheckedProgram, owner: ClassSymbol, group: FieldSymbol): Members {
  const specs = ancestorsOf(owner).map((each) => program.classSpecOf(each));
  const memberships = specs.flatMap((spec) => spec.memberships);
  const fields = new Set([group]);
  for (const each of fields) for (const one of memberships) if (one.group === each) fields.add(one.field);
  const maps = specs.flatMap((spec) => spec.maps).filter((each) => fields.has(each.group));
  return { fields, mapped: maps.map(({ location }) => location) };
}

/** The field at the start of a path such as `next.items[i]`. */
export function rootFieldOf(node: Expression | undefined): FieldSymbol | undefined {
  if (node?.kind === "convert") return rootFieldOf(node.operand);
  if (node?.kind === "element") return rootFieldOf(node.array);
  if (node?.kind !== "field") return undefined;
  return !node.target || node.target.kind === "this" ? node.field : rootFieldOf(node.target);
}

export function pivotOf(location: StoreRef): FieldSymbol | undefined {
  return rootFieldOf(storeRefExpressions(location)[0]);
}

export function checkDatagroups(cx: RuleContext, owner: ClassSymbol, spec: ClassSpec): void {
  const { represents, memberships, maps } = spec;
  for (const [index, clause] of represents.entries()) {
    const { span, field, suchThat } = clause;
    if (field.modifiers.has("model")) checkReads(cx, clause);
    else cx.error(span, `${field.name} is not a model field, so it cannot be represented`);
    const isRepeated = represents.slice(0, index).some((other) => other.field === field && !other.suchThat);
    if (isRepeated && !suchThat) cx.error(span, `${field.name} already has a represents clause in this class`);
  }
  for (const { span, group } of [...memberships, ...maps]) {
    if (!isDatagroup(group)) cx.error(span, `${group.name} is not a model field, so it is not a datagroup`);
  }
  for (const { span, field, group } of memberships) {
    if (isStatic(group) && !isStatic(field)) {
      cx.error(span, `instance field ${field.name} cannot be in the static datagroup ${group.name}`);
    } else if (membersOf(cx.program, owner, field).fields.has(group)) {
      cx.warn(span, `datagroup ${group.name} is a member of itself`);
    }
    new Audience(cx, field.specVisibility, owner).checkGroup(span, group, field);
  }
  for (const each of maps) checkMaps(cx, owner, each);
}

function checkMaps(cx: RuleContext, owner: ClassSymbol, { span, location, group }: ClassSpec["maps"][number]): void {
  for (const part of storeRefExpressions(location)) checkNoEffects(cx, part);
  const pivot = pivotOf(location);
  if (location.kind === "everything")
    cx.error(span, "maps needs locations that are reached through a field, as in items[*]");
  if (!pivot) return;
  const audience = new Audience(cx, pivot.specVisibility, owner);
  audience.checkGroup(span, group, pivot);
  if (location.kind !== "field" || pivot.ownership === "rep" || pivot.specVisibility !== "private") return;
  // Whoever sees both the mapped field and the group cannot tell that one is in the other.
  if (location.field.specVisibility !== "private" && group.specVisibility !== "private") {
    const problem = `code that sees both ${location.field.name} and ${group.name} cannot see that one is in the other`;
    cx.warn(span, `${problem}; declare ${pivot.name} rep or spec_public`);
  }
}

/** A frame that lists the model field should be the only way to change it. */
function checkReads(cx: RuleContext, { expression, field: group, owner }: ClassSpec["represents"][number]): void {
  const { fields, mapped } = membersOf(cx.program, owner, group);
  const advised = new Set<string>();
  const advise = (node: Expression, what: string, clause: string): void => {
    const problem = `${group.name} depends on ${what}, which is not in its datagroup`;
    if (!advised.has(what))
      cx.warn(node.span, `${problem}, so 'assignable ${group.name}' does not cover it; add ${clause}`);
    advised.add(what);
  };
  const isMapped = (pivot: FieldSymbol, test: (location: StoreRef) => boolean): boolean =>
    mapped.some((location) => pivotOf(location) === pivot && test(location));
  walk(expression, (node) => {
    const pivot = node.kind === "field" || node.kind === "element" ? rootFieldOf(node) : undefined;
    if (!pivot || (pivot.modifiers.has("model") && node.kind === "element")) return;
    if (node.kind === "element" && !isMapped(pivot, ({ kind }) => kind === "elements")) {
      advise(node, `${pivot.name}[*]`, `'maps ${pivot.name}[*] \\into ${group.name};' after ${pivot.name}`);
    }
    if (node.kind !== "field" || node.field.modifiers.has("final")) return;
    const { field, target } = node;
    if (!target || target.kind === "this") {
      if (!fields.has(field)) advise(node, field.name, `'in ${group.name};' after ${field.name}`);
      return;
    }
    const covers = (location: StoreRef): boolean =>
      location.kind === "allFields" ||
      (location.kind === "field" && membersOf(cx.program, field.owner, location.field).fields.has(field));
    const path = node.span.file.text.slice(node.span.start, node.span.end);
    if (!isMapped(pivot, covers)) advise(node, path, `a maps clause into ${group.name} after ${pivot.name}`);
  });
}
