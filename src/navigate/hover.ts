import { dirname, sep } from "node:path";
import { closureEventOf } from "../contracts/structure-checks.js";
import { showContract } from "../show/contract.js";
import { commentText } from "../show/shown-case.js";
import { excerptOf, lineText, positionAt, type Span, textOf } from "../source/source-file.js";
import { ancestorsOf } from "../types/algebra/substitution.js";
import { SourceClass } from "../types/declarations/source-class.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { CodeBase, Cursor } from "./code-base.js";
import { isClassSymbol, isMethodSymbol, type Meaning } from "./meaning.js";
import { subjectAt } from "./references.js";
import type { Survey } from "./survey.js";
import { headerOf } from "./wording.js";

export interface Hover {
  readonly span: Span;
  /** Java with JML. */
  readonly code: string;
  /** Plain text. */
  readonly remark?: string;
}

const ROLES = {
  parameter: "parameter",
  variable: "local variable",
  ghost: "local variable",
  bound: "bound variable",
  context: "context variable",
} as const;

export function hoverAt(code: CodeBase, cursor: Cursor): Hover | undefined {
  const subject = subjectAt(code, cursor);
  if (!subject || subject.meaning.kind === "builtIn") return undefined;
  const { survey, name, meaning } = subject;
  const { span } = name;
  if (name.meanings.length > 1) {
    return { span, code: name.meanings.map(headerOf).join("\n"), remark: "The name fits each of these." };
  }
  if (meaning.kind === "local") return { span, code: headerOf(meaning), remark: ROLES[meaning.role] };
  const lines = descriptionOf(survey, meaning);
  const isDoubtful = lines.length > 1 && hasErrorAround(survey, meaning);
  return { span, code: lines.join("\n"), remark: isDoubtful ? "Clauses that have errors may be missing." : undefined };
}

function descriptionOf(survey: Survey, meaning: Meaning): string[] {
  if (isMethodSymbol(meaning)) return methodLines(survey, meaning);
  if (meaning.kind === "field") return [headerOf(meaning), ...fieldLines(survey, meaning)];
  if (!isClassSymbol(meaning)) return [headerOf(meaning)];
  return meaning.kind === "event" ? eventLines(meaning) : [headerOf(meaning), ...classLines(survey, meaning)];
}

function hasErrorAround({ checked }: Survey, meaning: Meaning): boolean {
  const owner = "owner" in meaning ? meaning.owner : isClassSymbol(meaning) ? meaning : undefined;
  const stem = ({ file }: Span): string => file.path.replace(/\.\w+$/, "");
  const files = new Set((owner ? ancestorsOf(owner) : []).flatMap(({ span }) => (span ? stem(span) : [])));
  return checked.errorsAnywhere().some(({ span }) => files.has(stem(span)));
}

/** A handler's contract is its event's. */
function methodLines(survey: Survey, method: MethodSymbol): string[] {
  const event = closureEventOf(method);
  const contracts = survey.contracts();
  if (event && contracts.program.specOf(method).cases.length === 0) {
    return [headerOf(method), "", "// A handler has the contract of its event:", ...eventLines(event)];
  }
  const text = showContract(contracts, { method, owner: method.owner }).trimEnd();
  // Whole paths would make the lines too long for a hover.
  const { units, consulted } = survey.checked;
  const folders = [...new Set([...units, ...consulted].map(({ file }) => commentText(dirname(file.path) + sep)))];
  const shortened = (line: string): string =>
    folders.toSorted((a, b) => b.length - a.length).reduce((rest, folder) => rest.replace(`, ${folder}`, ", "), line);
  return text.split("\n").map((line) => (/^[\s/*@]*\/\/ /.test(line) ? shortened(line) : line));
}

/** The event as written, and then its ancestors, whose contracts hold too. */
function eventLines(event: ClassSymbol): string[] {
  return ancestorsOf(event)
    .filter((each) => each instanceof SourceClass && each.kind === "event")
    .flatMap((each, index) => [...(index > 0 ? [""] : []), ...sourceLines((each as SourceClass).declaration.span)]);
}

function sourceLines(span: Span): string[] {
  const margin = lineText(span.file, positionAt(span.file, span.start).line).search(/\S/);
  return textOf(span)
    .split(/\r\n?|\n/)
    .map((line, index) => (index === 0 ? line : line.slice(Math.min(margin, line.search(/\S|$/)))));
}

function classLines({ checked: { program } }: Survey, symbol: ClassSymbol): string[] {
  return ancestorsOf(symbol).flatMap((owner) => {
    const { invariants, constraints, initially, bindings } = program.classSpecOf(owner);
    const clauses = [...invariants, ...constraints, ...initially].map(clauseLine);
    const lines = [...clauses, ...bindings.map(({ span }) => excerptOf(span))];
    return owner === symbol || lines.length === 0 ? lines : [`// from ${owner.qualifiedName}`, ...lines];
  });
}

function fieldLines({ checked: { program } }: Survey, field: FieldSymbol): string[] {
  const { memberships, represents, guards } = program.classSpecOf(field.owner);
  return [...memberships, ...represents, ...guards]
    .filter((each) => each.field === field)
    .map(clauseLine)
    .filter((line, index, all) => all.indexOf(line) === index);
}

function clauseLine({ span }: { readonly span: Span }): string {
  return `//@ ${excerptOf(span).replace(/;?$/, ";")}`;
}
