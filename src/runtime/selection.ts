// Which clauses are checked where when a program runs, on the JVM or in `explore`.

import type { MethodCase } from "../contracts/cases.js";
import type { Invariant } from "../contracts/class-invariants.js";
import type { Contracts } from "../contracts/contracts.js";
import { ancestorsOf, isHelper } from "../contracts/hierarchy.js";
import { spanOf } from "../contracts/method-contracts.js";
import { isStatic } from "../types/algebra/members.js";
import { erasure, isSubclass } from "../types/model/java-type.js";
import type { ClassClause } from "../types/model/specifications.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import { isBounded, isUsers } from "./tracking.js";

/** In a file with no contract, what a method inherits from the JDK's is left alone. */
export function checkedCases(
  { program, methods }: Contracts,
  method: MethodSymbol,
  withDefaults: boolean,
): readonly MethodCase[] {
  const { cases, isWritten, isPure } = methods.of(method);
  const isSpecified = (each: MethodSymbol): boolean =>
    isUsers(spanOf(each)) && (each.modifiers.has("pure") || methods.ownCases(each).length > 0);
  const isOwed = [method, ...program.overriddenBy(method)].some(isSpecified) || (withDefaults && (isWritten || isPure));
  if (!isOwed) return [];
  // The frame that a constructor gets by default is read off its body.
  const isInferred = (each: MethodCase): boolean => !isPure && each.frames.every(({ span }) => span === spanOf(method));
  return cases.map((each) => (isInferred(each) ? { ...each, frames: [] } : each));
}

/** The clauses that a class gives to all its methods or constructors. Those of a subclass bind only its objects. */
export function historyClauses(
  { program, hierarchy }: Contracts,
  method: MethodSymbol,
  kind: "Constraint" | "Initially",
): ClassClause[] {
  if (isHelper(method)) return [];
  const isInstanceMethod = method.kind === "method" && !isStatic(method);
  const heirs = isInstanceMethod
    ? hierarchy.subclassesOf(method.owner).filter((each) => hierarchy.methodsOf(each).includes(method))
    : [];
  const specs = [...new Set([method.owner, ...heirs].flatMap(ancestorsOf))].map((owner) => program.classSpecOf(owner));
  const names = [method, ...program.overriddenBy(method)];
  const clauses: readonly ClassClause[] =
    kind === "Initially"
      ? specs.flatMap((each) => each.initially)
      : specs
          .flatMap((each) => each.constraints)
          .filter(
            (each) => (each.isStatic || isInstanceMethod) && (each.methods?.some((one) => names.includes(one)) ?? true),
          );
  return clauses.filter(({ span }) => isUsers(span));
}

/** The invariants that the user wrote, and those that the default of non-null implies if it applies. */
export function checkedInvariants({ invariants }: Contracts, withDefaults: boolean): Invariant[] {
  return invariants.filter(({ span, isImplicit }) => isUsers(span) && (withDefaults || !isImplicit));
}

/** The invariants to check where a method starts and ends. Each binds only the objects of its own class. */
export interface DueInvariants {
  readonly ofClasses: readonly Invariant[];
  readonly ofSelf: readonly Invariant[];
  /** For each parameter. */
  readonly ofArguments: readonly (readonly Invariant[])[];
  /** Those of the other objects whose fields the method writes. */
  endangeredBy(fields: readonly FieldSymbol[]): Invariant[];
}

export function dueInvariants(
  contracts: Contracts,
  method: MethodSymbol,
  candidates: readonly Invariant[],
): DueInvariants {
  const { owner } = method;
  const due = candidates.filter((each) => !isUnseenBy(contracts, method, each));
  const ofObjects = due.filter((each) => !each.isStatic);
  const relatedTo = (type: ClassSymbol): Invariant[] =>
    ofObjects.filter((each) => isSubclass(type, each.owner) || isSubclass(each.owner, type));
  const around = new Set<ClassSymbol>();
  for (let each: ClassSymbol | undefined = owner; each; each = each.enclosing)
    for (const one of ancestorsOf(each)) around.add(one);
  return {
    ofClasses: due.filter((each) => each.isStatic && around.has(each.owner)),
    ofSelf:
      method.kind === "constructor" ? ofObjects.filter((each) => isSubclass(owner, each.owner)) : relatedTo(owner),
    ofArguments: method.parameters.map(({ type }) => {
      const erased = erasure(type);
      const related = erased.kind === "class" && erased.symbol.fromSource ? relatedTo(erased.symbol) : [];
      return related.filter((each) => !each.restsOnOwned);
    }),
    endangeredBy: (fields) =>
      ofObjects.filter((each) => !each.restsOnOwned && fields.some((field) => reads(contracts, each, field))),
  };
}

/**
 * Whether the verifier lets a caller leave this invariant broken, because the method cannot see it. This errs towards
 * yes, so that no verified program meets a violation.
 */
function isUnseenBy({ reach, footprints, methods }: Contracts, method: MethodSymbol, invariant: Invariant): boolean {
  if (reach.isOblivious(method) && !(invariant.isStatic && reach.touchesStatics(method))) return true;
  if (isHelper(method) && invariant.isStatic && invariant.owner === method.owner) return true;
  if (!invariant.isStatic && !isStatic(method) && isSubclass(method.owner, invariant.owner)) return false;
  const seen = methods.of(method).cases.some(({ frames }) => frames.some(isBounded)) && reach.partsSeenBy(method);
  if (!seen) return false;
  const { parts, isOpen } = footprints.ofExpression(invariant.expression);
  return !isOpen && !parts.some((part) => typeof part !== "string" && seen.has(part));
}

export function reads({ footprints }: Contracts, invariant: Invariant, field: FieldSymbol): boolean {
  return footprints.ofExpression(invariant.expression).parts.includes(field);
}

/** The class's own fields that must not be null once an object, or the class itself, is initialised. */
export function nonNullFields({ wholeProgram }: Contracts, owner: ClassSymbol, areStatic: boolean): FieldSymbol[] {
  return owner.fields
    .filter((field) => isStatic(field) === areStatic && field.nullness.nonNull && !field.modifiers.has("model"))
    .filter(
      (field) =>
        field.constant === undefined && !field.isEnumConstant && (!areStatic || wholeProgram.isSetByInitializer(field)),
    );
}
