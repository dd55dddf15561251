import type { Invariant } from "../../contracts/class-invariants.js";
import type { Span } from "../../source/source-file.js";
import { isSubclass } from "../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Companion } from "../output/companion.js";
import { attempt, block, quoted, when } from "../output/java-text.js";
import { checkedInvariants, dueInvariants, nonNullFields } from "../selection.js";
import { fieldValue } from "../spec/fields.js";
import { invariantHolds } from "../spec/invariants.js";
import { scopeOf } from "../spec/scope.js";
import type { Complaint } from "./clauses.js";

export interface Occasion {
  readonly kind: string;
  readonly message: string;
  readonly complain: Complaint;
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
  const due = dueInvariants(contracts, method, candidates);
  const about = (object: string, type: ClassSymbol | undefined, invariants: readonly Invariant[]): string[] =>
    invariants.flatMap((each) => {
      const isKnown = object === self && type !== undefined && isSubclass(type, each.owner);
      const isOfOwner = isKnown ? "true" : `${companion.classOf(each.owner)}.isInstance(${object})`;
      return when(isOfOwner, invariantCheck(companion, each, object, occasion));
    });
  const others = (object: string, lines: readonly string[]): string[] =>
    when(`${object} != null${receiver ? ` && ${object} != ${receiver}` : ""} && !mayBeBusy(${object})`, lines);
  const statics = due.ofClasses.flatMap((each) =>
    invariantCheck(companion, each, "null", occasion, `!isInitializing(${companion.classOf(each.owner)})`),
  );
  const ofArguments = due.ofArguments.flatMap((invariants, i) => {
    const object = args[i];
    return object ? others(object, about(object, undefined, invariants)) : [];
  });
  const written = companion.variable("Object", "written");
  const endangered = due.endangeredBy([...(touched?.fields ?? [])]);
  const isArgument = args.flatMap((each) => (each ? `${written} != ${each}` : [])).join(" && ") || "true";
  const ofWritten =
    touched && endangered.length > 0
      ? block(
          `for (${companion.declaration(written)} : ${touched.objects})`,
          when(isArgument, others(written, about(written, undefined, endangered))),
        )
      : [];
  return [...statics, ...(self ? about(self, owner, due.ofSelf) : []), ...ofArguments, ...ofWritten];
}

/** For each of the class's own non-null fields, the test that it is null. */
export function nullFields(
  companion: Companion,
  owner: ClassSymbol,
  self?: string,
): { field: FieldSymbol; isNull: string }[] {
  const scope = { ...scopeOf(companion, owner, self), isQuiet: true };
  return nonNullFields(companion.compilation.contracts, owner, self === undefined).flatMap((field) => {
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
