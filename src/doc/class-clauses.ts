import { ancestorsOf } from "../contracts/hierarchy.js";
import { type Content, markup } from "../report/markup.js";
import type { Printer } from "../show/printer.js";
import { excerptOf } from "../source/source-file.js";
import type { ClassClause, ClassSpec } from "../types/model/specifications.js";
import type { FieldSymbol } from "../types/model/symbols.js";
import type { TypeContext } from "./context.js";
import { caseBox, clauseList, type Line } from "./contract-view.js";
import { printerFrom } from "./declarations.js";
import type { Section } from "./layout.js";

/** The visible clauses of a type, and then those that it inherits. */
export function classClauseSections(context: TypeContext): Section[] {
  const { site, owner, code, javadoc } = context;
  const section = <Each extends ClassClause>(
    title: string,
    keyword: string,
    pick: (spec: ClassSpec) => readonly Each[],
    textOf = (clause: Each, printer: Printer): string => printer.text(clause.expression),
  ): Section => {
    const items = ancestorsOf(owner).flatMap((ancestor): Content[] => {
      const isOwn = ancestor === owner;
      const clauses = pick(site.contracts.program.classSpecOf(ancestor)).filter(
        ({ visibility, isStatic, span }) => site.sees(visibility) && (isOwn || !(isStatic || span.file.isStock)),
      );
      if (clauses.length === 0) return [];
      const printer = printerFrom(context, ancestor);
      const views = clauses.map((clause) => {
        const { visibility, isStatic, span, expression } = clause;
        const modifiers = keyword === "axiom" ? [] : [visibility !== "package" && visibility, isStatic && "static"];
        const text = `${[...modifiers, keyword, textOf(clause, printer)].filter(Boolean).join(" ")};`;
        const comment = javadoc.ofNotes(site.comments.ofClause(span), ancestor).body;
        return [clauseList(context, [{ text, expressions: [expression] }]), !code.namesHidden(text) && comment];
      });
      const origin = site.isShown(ancestor) ? markup`Inherited from ${site.linkTo(ancestor)}` : "Inherited";
      return [caseBox([!isOwn && origin], views)];
    });
    return { title, items };
  };
  return [
    section("Invariants", "invariant", (spec) => spec.invariants),
    section(
      "Constraints",
      "constraint",
      (spec) => spec.constraints,
      ({ expression, methods }, printer) =>
        printer.text(expression) + (methods ? ` for ${methods.map(code.mark).join(", ") || "\\nothing"}` : ""),
    ),
    section("Initial conditions", "initially", (spec) => spec.initially),
    section("Axioms", "axiom", (spec) => spec.axioms),
    section(
      "Representations",
      "represents",
      (spec) => spec.represents,
      ({ field, suchThat, expression }, printer) =>
        `${code.mark(field)} ${suchThat ? "\\such_that" : "="} ${printer.text(expression)}`,
    ),
    { title: "Unsupported clauses", items: unsupportedClauses(context) },
  ];
}

/** Their visibility is not known, so only the audience that sees everything gets their text. */
function unsupportedClauses(context: TypeContext): Content[] {
  const { site, owner } = context;
  const lines = site.contracts.program
    .classSpecOf(owner)
    .unsupported.map(({ span, construct }) => ({ text: site.sees("private") ? excerptOf(span) : `${construct} …` }));
  return lines.length > 0 ? [caseBox([], clauseList(context, lines))] : [];
}

/** A field's datagroups and guards. These have no visibility of their own. */
export function fieldClauses(context: TypeContext, field: FieldSymbol): Content {
  const { site, code } = context;
  const { memberships, maps, guards } = site.contracts.program.classSpecOf(field.owner);
  const printer = printerFrom(context, field.owner);
  const lines: Line[] = [
    ...memberships.filter((each) => each.field === field).map(({ group }) => ({ text: `in ${code.mark(group)};` })),
    ...maps
      .map(({ location, group }) => ({ text: `maps ${printer.location(location)} \\into ${code.mark(group)};` }))
      .filter(({ text }) => text.includes(code.mark(field))),
    ...guards
      .filter((each) => each.field === field)
      .map(({ access, expression }) => ({
        text: `${access} ${field.name} if ${printer.text(expression)};`,
        expressions: [expression],
      })),
  ];
  return lines.length > 0 && caseBox([], clauseList(context, lines));
}
