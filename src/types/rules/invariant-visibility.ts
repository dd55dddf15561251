import type { Span } from "../../source/source-file.js";
import { isStatic } from "../algebra/members.js";
import { ancestorsOf } from "../algebra/substitution.js";
import { topLevelOf } from "../declarations/access.js";
import { isWeaker } from "../declarations/modifiers.js";
import type { Expression, FieldAccess } from "../model/expressions.js";
import { isSubclass } from "../model/java-type.js";
import type { CheckedProgram } from "../model/program.js";
import type { ClassClause, StoreRef } from "../model/specifications.js";
import type { FieldSymbol, MethodSymbol, Visibility } from "../model/symbols.js";
import { walk } from "../model/walk.js";
import { isPure, writesOnly } from "../purity.js";
import { membersOf, rootFieldOf } from "./datagroups.js";
import type { RuleContext } from "./rule-context.js";
import { reachOf, weakerOf } from "./visibility.js";

// Code that can break an invariant must be able to see it. The prover checks the given files either way, so what
// is at stake is code outside them.

interface Dependency {
  readonly field: FieldSymbol;
  /** The access in the invariant, which may be of a model field that depends on `field`. */
  readonly access: FieldAccess;
}

function accessesIn(root: Expression): FieldAccess[] {
  const found: FieldAccess[] = [];
  walk(root, (node) => {
    if (node.kind === "field") found.push(node);
  });
  return found;
}

/** The fields with storage that an invariant reads, through model fields too. */
function dependenciesOf(program: CheckedProgram, { expression, owner }: ClassClause): Dependency[] {
  return accessesIn(expression).flatMap((access) => {
    const holder = isSubclass(owner, access.field.owner) ? owner : access.field.owner;
    const represents = ancestorsOf(holder).flatMap((each) => program.classSpecOf(each).represents);
    const fields = new Set([access.field]);
    for (const group of fields) {
      if (!group.modifiers.has("model")) continue;
      const reads = represents.filter(({ field }) => field === group).flatMap((each) => accessesIn(each.expression));
      const own = reads.filter(({ target }) => !target || target.kind === "this").map(({ field }) => field);
      for (const member of [...membersOf(program, holder, group).fields, ...own]) fields.add(member);
    }
    const stored = [...fields].filter(({ modifiers }) => !modifiers.has("model") && !modifiers.has("final"));
    return stored.map((field) => ({ field, access }));
  });
}

/** Who can use a member: a public one of a private class reaches no further than the class. */
function audienceOf(visibility: Visibility, member: FieldSymbol | MethodSymbol): Visibility {
  return weakerOf(visibility, reachOf(member.owner));
}

export function checkExposure(cx: RuleContext, invariant: ClassClause): void {
  const seen = new Set<FieldSymbol>();
  for (const dependency of dependenciesOf(cx.program, invariant)) {
    const problem = seen.has(dependency.field) ? undefined : exposureOf(invariant, dependency);
    if (!problem) continue;
    seen.add(dependency.field);
    cx.breach(dependency.access.span, problem);
  }
}

function exposureOf({ owner, visibility }: ClassClause, { field, access }: Dependency): string | undefined {
  const through = field === access.field ? "" : ` (on which ${access.field.name} depends)`;
  const name = `${field.name}${through}`;
  const isOwnObject = !access.target || access.target.kind === "this";
  if (!isOwnObject && isOwned(access.target)) return undefined;
  if (topLevelOf(field.owner) !== topLevelOf(owner)) {
    const problem = `${field.owner.name} cannot see this invariant, but can write its field ${name}`;
    const pivot = isOwnObject ? undefined : rootFieldOf(access.target);
    if (pivot) return `${problem}; declare ${pivot.name} rep, or make the field final`;
    return `${problem}; move the invariant to ${field.owner.name}, or make the field final`;
  }
  const writers = audienceOf(field.modifiers.has("ghost") ? field.specVisibility : field.visibility, field);
  if (!isWeaker(visibility, writers)) return undefined;
  const remedy = `make the invariant ${writers === "package" ? "package-visible" : writers}, or the field ${visibility === "package" ? "private" : visibility}`;
  return `code that cannot see this ${visibility} invariant can write the ${field.visibility} field ${name}; ${remedy}`;
}

/** Whether a path leads through a `rep` field, and from there only to what that object's owner owns. */
function isOwned(node: Expression | undefined): boolean {
  if (node?.kind === "convert") return isOwned(node.operand);
  if (node?.kind === "element")
    return isOwned(node.array) && !(node.array.kind === "field" && node.array.field.hasReadonlyElements);
  if (node?.kind !== "field" || node.field.ownership === "readonly") return false;
  return node.target?.kind === "this" ? node.field.ownership === "rep" : isOwned(node.target);
}

/** A helper need not restore invariants, so its callers must know which ones they are left to restore. */
export function checkHelper(cx: RuleContext, method: MethodSymbol, span: Span): void {
  const { program } = cx;
  if (!method.modifiers.has("helper") || (method.kind === "method" && isPure(program, method))) return;
  const callers = audienceOf(method.visibility, method);
  const hidden = ancestorsOf(method.owner)
    .flatMap((each) => program.classSpecOf(each).invariants)
    .filter((each) => isWeaker(each.visibility, callers) && (each.isStatic || !isStatic(method)))
    .find((each) => method.kind === "constructor" || mayBreak(program, method, each));
  if (!hidden) return;
  const problem = `callers of the ${method.visibility} helper ${method.name} cannot see the ${hidden.visibility} invariant`;
  cx.breach(
    span,
    `${problem} of ${hidden.owner.name} that it may break; make it ${hidden.visibility === "package" ? "private" : hidden.visibility}, or remove helper`,
  );
}

function mayBreak(program: CheckedProgram, method: MethodSymbol, invariant: ClassClause): boolean {
  const read = dependenciesOf(program, invariant).map(({ field }) => field);
  const isUnrelated = (location: StoreRef): boolean => {
    if (location.kind !== "field") return false;
    const { fields, mapped } = membersOf(program, method.owner, location.field);
    return mapped.length === 0 && !read.some((field) => fields.has(field));
  };
  return !writesOnly(program, method, isUnrelated);
}
