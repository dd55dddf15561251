import type { Invariant } from "../../contracts/class-invariants.js";
import type { Contracts } from "../../contracts/contracts.js";
import { ancestorsOf, isHelper } from "../../contracts/hierarchy.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import { erasure, isSubclass } from "../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Companion } from "../output/companion.js";
import { attempt, block, quoted, when } from "../output/java-text.js";
import { fieldValue } from "../spec/fields.js";
import { invariantHolds } from "../spec/invariants.js";
import { scopeOf } from "../spec/scope.js";
import { isBounded, isUsers } from "../tracking.js";
import type { Complaint } from "./clauses.js";

export interface Occasion {
  readonly kind: string;
  readonly message: string;
  readonly complain: Complaint;
}

/** The invariants that the user wrote, and those that the default of non-null implies if it applies. */
export function checkedInvariants({ invariants }: Contracts, withDefaults: boolean): Invariant[] {
  return invariants.filter(({ span, isImplicit }) => isUsers(span) && (withDefaults || !isImplicit));
}

/** An undefined invariant is a false one: those before it are often what should have made it defined. */
export function invariantCheck(
  companion: Companion,
  invariant: Invariant,
  object: string,
  occasion: Occasion,
  isDue = "true",
): string[] {
  const { kind, message, complain } = occasion;
  const report = when(isDue, [complain(kind, quoted(message), invariant.span)]).join(" ");
  const failed = `if (isUndefined(problem)) { ${report} } else failed(problem, "invariant", ${companion.site(invariant.span)});`;
  return attempt([`if (!${invariantHolds(companion, invariant, object).text}) { ${report} }`], failed);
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

/** The objects whose invariants a method's start and end check. */
export interface Subjects {
  /** Absent where it is exempt. */
  readonly self?: string;
  /** The receiver, which an argument may be too. */
  readonly receiver?: string;
  readonly args: readonly (string | undefined)[];
  /** The other objects that the method has written, and the fields. */
  readonly touched?: { readonly objects: string; readonly fields: ReadonlySet<FieldSymbol> };
}

export function invariantChecks(
  companion: Companion,
  method: MethodSymbol,
  candidates: readonly Invariant[],
  { self, receiver, args, touched }: Subjects,
  occasion: Occasion,
): string[] {
  const { contracts } = companion.compilation;
  const { owner } = method;
  const due = candidates.filter((each) => !isUnseenBy(contracts, method, each));
  const ofObjects = due.filter((each) => !each.isStatic);
  const about = (object: string, type: ClassSymbol | undefined, invariants: readonly Invariant[]): string[] =>
    invariants.flatMap((each) => {
      const isKnown = object === self && type !== undefined && isSubclass(type, each.owner);
      const isOfOwner = isKnown ? "true" : `${companion.classOf(each.owner)}.isInstance(${object})`;
      return when(isOfOwner, invariantCheck(companion, each, object, occasion));
    });
  const others = (object: string, lines: readonly string[]): string[] =>
    when(`${object} != null${receiver ? ` && ${object} != ${receiver}` : ""} && !mayBeBusy(${object})`, lines);
  const relatedTo = (type: ClassSymbol): Invariant[] =>
    ofObjects.filter((each) => isSubclass(type, each.owner) || isSubclass(each.owner, type));

  const around = new Set<ClassSymbol>();
  for (let each: ClassSymbol | undefined = owner; each; each = each.enclosing)
    for (const one of ancestorsOf(each)) around.add(one);
  const statics = due
    .filter((each) => each.isStatic && around.has(each.owner))
    .flatMap((each) =>
      invariantCheck(companion, each, "null", occasion, `!isInitializing(${companion.classOf(each.owner)})`),
    );
  const own =
    method.kind === "constructor" ? ofObjects.filter((each) => isSubclass(owner, each.owner)) : relatedTo(owner);
  const ofArguments = method.parameters.flatMap(({ type }, i) => {
    const [object, erased] = [args[i], erasure(type)];
    if (!object || erased.kind !== "class" || !erased.symbol.fromSource) return [];
    return others(
      object,
      about(
        object,
        erased.symbol,
        relatedTo(erased.symbol).filter((each) => !each.restsOnOwned),
      ),
    );
  });
  const written = companion.variable("Object", "written");
  const endangered = ofObjects.filter(
    (each) => !each.restsOnOwned && [...(touched?.fields ?? [])].some((field) => reads(contracts, each, field)),
  );
  const isArgument = args.flatMap((each) => (each ? `${written} != ${each}` : [])).join(" && ") || "true";
  const ofWritten =
    touched && endangered.length > 0
      ? block(
          `for (${companion.declaration(written)} : ${touched.objects})`,
          when(isArgument, others(written, about(written, undefined, endangered))),
        )
      : [];
  return [...statics, ...(self ? about(self, owner, own) : []), ...ofArguments, ...ofWritten];
}

export function reads({ footprints }: Contracts, invariant: Invariant, field: FieldSymbol): boolean {
  return footprints.ofExpression(invariant.expression).parts.includes(field);
}

/** For each of the class's own non-null fields, the test that it is null. */
export function nullFields(
  companion: Companion,
  owner: ClassSymbol,
  self?: string,
): { field: FieldSymbol; isNull: string }[] {
  const { wholeProgram } = companion.compilation.contracts;
  const scope = { ...scopeOf(companion, owner, self), isQuiet: true };
  return owner.fields
    .filter(
      (field) => isStatic(field) === (self === undefined) && field.nullness.nonNull && !field.modifiers.has("model"),
    )
    .filter(
      (field) =>
        field.constant === undefined && !field.isEnumConstant && (self || wholeProgram.isSetByInitializer(field)),
    )
    .flatMap((field) => {
      const { span, type } = field;
      const target = { kind: "this", of: owner, type, span: span ?? owner.span } as const;
      if (!span || !target.span) return [];
      const value = fieldValue(scope, { kind: "field", field, type, span, target: { ...target, span } });
      return { field, isNull: `${value.text} == null` };
    });
}

export function nullFieldChecks(
  companion: Companion,
  owner: ClassSymbol,
  self: string | undefined,
  complain: Complaint,
): string[] {
  return nullFields(companion, owner, self).flatMap(({ field: { span, name }, isNull }) => {
    const message = self
      ? "non-null field is null"
      : `static initialization may not be correct: non-null static field has null value: ${name}`;
    const report = span && complain(self ? "NullField" : "StaticInit", quoted(message), span);
    return span ? attempt([`if (${isNull}) ${report}`], `failed(problem, "invariant", ${companion.site(span)});`) : [];
  });
}

/** Answers the library's `Supervision`, for the classes inside one top-level class. */
export function defineIsInOrder(companion: Companion, classes: readonly ClassSymbol[]): void {
  const { contracts } = companion.compilation;
  const self = companion.variable("Object", "self");
  // The listener hears of an invariant that cannot be evaluated, since the object may then be one that breaks it.
  const refuses = (test: string, span?: Span): string[] => {
    const unknown = span ? ` failed(problem, "invariant", ${companion.site(span)});` : "";
    return attempt([`if (${test}) return false;`], `if (isUndefined(problem)) return false;${unknown}`);
  };
  const lines = classes.flatMap((owner) => {
    const own = checkedInvariants(contracts, true).filter((each) => each.owner === owner);
    const tests = (object?: string): string[] => [
      ...nullFields(companion, owner, object).flatMap(({ isNull }) => refuses(isNull)),
      ...own
        .filter((each) => each.isStatic === !object)
        .flatMap((each) => refuses(`!${invariantHolds(companion, each, self).text}`, each.span)),
    ];
    const ofObject = tests(self);
    return [
      ...when(`${self} == null`, tests()),
      ...(ofObject.length > 0 ? when(`${companion.classOf(owner)}.isInstance(${self})`, ofObject) : []),
    ];
  });
  if (lines.length > 0) companion.define("isInOrder", "boolean", [self], [...lines, "return true;"]);
}
