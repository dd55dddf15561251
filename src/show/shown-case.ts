import { positionAt, type Span } from "../source/source-file.js";
import type { SpecCase } from "../types/model/specifications.js";
import type { Visibility } from "../types/model/symbols.js";
import type { Formula } from "./formula.js";

// Specification cases whose expressions are already text, and how they are laid out.

export interface ExceptionName {
  readonly name: string;
  /** Those of the class and of all its ancestors. */
  readonly lineage: readonly string[];
}

export type ShownClause = (
  | { readonly kind: "requires" | "ensures" | "diverges" | "measured_by"; readonly formula: Formula }
  | { readonly kind: "old"; readonly declaration: string; readonly formula: Formula }
  | { readonly kind: "forall"; readonly declaration: string }
  | { readonly kind: "signals"; readonly type: string; readonly name?: string; readonly formula: Formula }
  | { readonly kind: "signals_only"; readonly types: readonly ExceptionName[] }
  | { readonly kind: "assignable" | "accessible"; readonly locations: readonly string[] }
  | { readonly kind: "nested"; readonly cases: readonly (readonly ShownClause[])[] }
  | { readonly kind: "other"; readonly text: string }
) & {
  readonly note?: string;
  /** A default about exceptions. Written out it would say more: that its author has provided for them. */
  readonly isDefault?: boolean;
  /** Nobody wrote it: it is a default, or it follows from a modifier, the kind of case or a constructor's code. */
  readonly unwritten?: "default" | "implied";
};

export interface ShownCase {
  readonly origin: string;
  readonly behavior: SpecCase["behavior"];
  readonly visibility?: Visibility;
  readonly isCode?: boolean;
  readonly clauses: readonly ShownClause[];
}

type Of<Kind> = ShownClause & { readonly kind: Kind };

export function clausesOf<Kind extends ShownClause["kind"]>({ clauses }: ShownCase, ...kinds: Kind[]): Of<Kind>[] {
  return clauses.filter((clause): clause is Of<Kind> => kinds.some((kind) => kind === clause.kind));
}

/** Text that can neither end a comment nor hold a Unicode escape. */
export function commentText(text: string): string {
  return text
    .replaceAll("\\", "/")
    .replace(/\p{Cc}/gu, "?")
    .replaceAll("*/", "* /");
}

export function placeText({ file, start }: Span): string {
  return commentText(`${file.path}:${positionAt(file, start).line}`);
}

export function listText(items: readonly string[]): string {
  return items.length > 0 ? items.join(", ") : "\\nothing";
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

export function clauseText(clause: Exclude<ShownClause, { kind: "nested" }>): string {
  switch (clause.kind) {
    case "old":
      return `old ${clause.declaration} = ${clause.formula.text};`;
    case "forall":
      return `forall ${clause.declaration};`;
    case "signals":
      return `signals (${clause.type}${clause.name ? ` ${clause.name}` : ""}) ${clause.formula.text};`;
    case "signals_only":
      return `signals_only ${listText(clause.types.map(({ name }) => name))};`;
    case "assignable":
    case "accessible":
      return `${clause.kind} ${listText(clause.locations)};`;
    case "other":
      return clause.text.replace(/;?$/, ";");
    default:
      return `${clause.kind} ${clause.formula.text};`;
  }
}

function clauseLines(clause: ShownClause): string[] {
  if (clause.kind === "nested") {
    return ["{|", ...separatedByAlso(clause.cases.map((each) => indented(each.flatMap(clauseLines)))), "|}"];
  }
  if (clause.isDefault) return [`// by default: ${clauseText(clause)}`];
  return [clauseText(clause) + (clause.note ? ` // ${clause.note}` : "")];
}

export function separatedByAlso(cases: readonly (readonly string[])[]): string[] {
  return cases.flatMap((lines, i) => (i === 0 ? lines : ["also", ...lines]));
}

export function caseLines({ origin, behavior, visibility, isCode, clauses }: ShownCase): string[] {
  const lines = clauses.flatMap(clauseLines);
  if (behavior === "lightweight") return [`// ${origin}`, ...lines];
  const keyword = behavior === "behavior" ? behavior : `${behavior}_behavior`;
  const heading = [visibility !== "package" && visibility, isCode && "code", keyword].filter(Boolean).join(" ");
  return [`// ${origin}`, heading, ...indented(lines)];
}

export function jmlComment(lines: readonly string[]): string[] {
  return [...lines.map((line, i) => `${i === 0 ? "/*@" : "  @"} ${line}`), "  @*/"];
}
