import type { Span } from "../source/source-file.js";
import type { Expression } from "../types/model/expressions.js";
import type { ClassType } from "../types/model/java-type.js";
import type { Clause, FrameClause, PredicateClause, SpecCase } from "../types/model/specifications.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol, Visibility } from "../types/model/symbols.js";
import { storeRefExpressions } from "../types/model/walk.js";

export type PreludeClause = { readonly span: Span } & (
  | { readonly kind: "requires"; readonly expression: Expression }
  | { readonly kind: "old"; readonly symbol: LocalSymbol; readonly value: Expression }
  | { readonly kind: "forall"; readonly symbol: LocalSymbol }
);

export interface ExceptionList {
  readonly span: Span;
  readonly types: readonly ClassType[];
  /** `pure` is for a method that specifications use, and so take to return. */
  readonly source: "written" | "normal" | "pure" | "default";
}

/** A flat specification case, of a method or of a specification statement. */
export interface Case {
  readonly span: Span;
  /** What is evaluated in the pre-state, in order. */
  readonly prelude: readonly PreludeClause[];
  readonly ensures: readonly PredicateClause[];
  readonly mayReturn: boolean;
  readonly signals: readonly (Clause & { readonly kind: "signals" })[];
  /** An exception must be in every list. */
  readonly exceptions: readonly ExceptionList[];
  /** A write must be in every frame, so none means `\everything`. */
  readonly frames: readonly FrameClause[];
  /** The same for reads. */
  readonly reads: readonly FrameClause[];
  readonly measures: readonly PredicateClause[];
  /** The code need not end where all of these held at its start. None means that it must. */
  readonly diverges: readonly PredicateClause[];
  /** A callee must be in every list. */
  readonly callable: readonly (Clause & { readonly kind: "callable" })[];
  /** Claims about all of the method's cases, written after this one. */
  readonly behaviors: readonly (Clause & { readonly kind: "behaviors" })[];
  /** Clauses that an implementation owes, and that cannot be proved yet. */
  readonly unsupported: readonly { readonly span: Span; readonly construct: string }[];
}

export interface MethodCase extends Case {
  /** The method whose parameters the clauses name. */
  readonly origin: MethodSymbol;
  readonly visibility: Visibility;
  readonly isInheritable: boolean;
}

export function emptyCase(span: Span): Case {
  const lists = {
    prelude: [],
    ensures: [],
    signals: [],
    exceptions: [],
    frames: [],
    reads: [],
    measures: [],
    diverges: [],
    callable: [],
    behaviors: [],
    unsupported: [],
  };
  return { span, mayReturn: true, ...lists };
}

/** One case for each leaf of the `{| |}` groups. */
export function flatten(written: SpecCase): Case[] {
  const { span, behavior } = written;
  const base: Case = {
    ...emptyCase(span),
    mayReturn: behavior !== "exceptional",
    exceptions: behavior === "normal" ? [{ span, types: [], source: "normal" }] : [],
  };
  return written.clauses.reduce(addClause, [base]);
}

function addClause(cases: Case[], clause: Clause): Case[] {
  if (clause.kind === "nested") return clause.cases.flatMap((inner) => inner.reduce(addClause, cases));
  return cases.map((each) => withClause(each, clause));
}

function withClause(base: Case, clause: Clause): Case {
  const { span } = clause;
  switch (clause.kind) {
    case "requires":
      return { ...base, prelude: [...base.prelude, { kind: "requires", span, expression: clause.expression }] };
    case "old":
    case "forall":
      return { ...base, prelude: [...base.prelude, clause] };
    case "ensures":
      return { ...base, ensures: [...base.ensures, clause] };
    case "measured_by":
      return { ...base, measures: [...base.measures, clause] };
    case "diverges":
      return { ...base, diverges: [...base.diverges, clause] };
    case "signals":
      return { ...base, signals: [...base.signals, clause] };
    case "signals_only":
      return { ...base, exceptions: [...base.exceptions, { span, types: clause.types, source: "written" }] };
    case "assignable":
      return { ...base, frames: [...base.frames, clause] };
    case "accessible":
      return { ...base, reads: [...base.reads, clause] };
    case "callable":
      return { ...base, callable: [...base.callable, clause] };
    case "behaviors":
      return { ...base, behaviors: [...base.behaviors, clause] };
    case "unsupported":
      return { ...base, unsupported: [...base.unsupported, clause] };
    default:
      return base;
  }
}

export function mayThrow(each: Case): boolean {
  const forbidsAll = (clause: Case["signals"][number]): boolean =>
    clause.expression.kind === "literal" &&
    clause.expression.value === false &&
    ["java.lang.Exception", "java.lang.Throwable"].includes(clause.type.symbol.qualifiedName);
  return each.exceptions.every((list) => list.types.length > 0) && !each.signals.some(forbidsAll);
}

/** Whether the case's author provided for exceptions, rather than leaving them to the default. */
export function speaksOfExceptions(each: Case): boolean {
  return !each.mayReturn || each.signals.length > 0 || each.exceptions.some((list) => list.source === "written");
}

/**
 * The exceptions of a case in which the JDK rejects a call, such as one with a bad index. Like the JVM's own, they are
 * a failure unless the caller provides for them. Where throwing is a method's purpose, its case says `ensures false`.
 */
export function misuseExceptions({ origin, mayReturn, exceptions }: MethodCase): ClassSymbol[] {
  if (mayReturn || origin.owner.fromSource || !origin.owner.packageName.startsWith("java.")) return [];
  const listed = exceptions.flatMap((list) => (list.source === "written" ? list.types : []));
  return origin.thrown.length === 0 ? listed.map((type) => type.symbol) : [];
}

export function preludeExpressions(each: Case): Expression[] {
  return each.prelude.flatMap((clause) => {
    if (clause.kind === "forall") return [];
    return clause.kind === "old" ? clause.value : clause.expression;
  });
}

export function caseExpressions(each: Case): Expression[] {
  return [
    ...preludeExpressions(each),
    ...[...each.ensures, ...each.signals, ...each.measures, ...each.diverges].map((clause) => clause.expression),
    ...[...each.frames, ...each.reads].flatMap((frame) => frame.locations.flatMap(storeRefExpressions)),
  ];
}
