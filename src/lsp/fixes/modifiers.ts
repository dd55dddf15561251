import type { Diagnostic } from "../../source/diagnostic.js";
import type { Span } from "../../source/source-file.js";
import { textOf } from "../../source/source-file.js";
import { parse } from "../../syntax/parse.js";
import type { FieldDeclaration, Variable } from "../../syntax/tree/declarations.js";
import type { CheckOptions } from "../../workspace/options.js";
import { parseOptionsOf } from "../../workspace/parsing.js";
import { type Declaration, declarationsIn, nodesOfKind } from "../outline.js";
import { type Fix, insertion, jmlBreakAt, type Patch, tokensOf } from "./patches.js";

/** The repair that the checker has named, where it can be made. */
export function remedyFix({ span, remedy }: Diagnostic, options: CheckOptions): Fix | undefined {
  const { file, start } = span;
  switch (remedy?.kind) {
    case "pure":
    case "spec_public": {
      const patch = modifierPatch(remedy.name, remedy.kind, options);
      return patch && { title: `Declare ${textOf(remedy.name)} ${remedy.kind}`, patches: [patch] };
    }
    case "addAlso":
      return { title: "Begin with also", patches: [insertion(file, start, `also${jmlBreakAt(file, start)}`)] };
    case "removeAlso": {
      const also = tokensOf(file, options).findLast(({ end }) => end <= start);
      if (also?.text !== "also") return undefined;
      const gap = file.text.slice(also.end, start);
      const end = gap.trim() === "" || gap === jmlBreakAt(file, also.start) ? start : also.end;
      return { title: "Remove also", patches: [{ file, start: also.start, end, text: "" }] };
    }
    default:
      return undefined;
  }
}

/** The method, class or field that is declared at this name. */
export function declarationAt({ file, start }: Span, options: CheckOptions): Declaration | Variable | undefined {
  const { unit } = parse(file, parseOptionsOf(options));
  const fields = nodesOfKind<FieldDeclaration>(unit, "field").flatMap(({ variables }) => variables);
  return [...declarationsIn(unit), ...fields].find(({ name }) => name.span.start === start);
}

/** The modifier goes after those that are there. */
export function modifierPatch(name: Span, modifier: "pure" | "spec_public", options: CheckOptions): Patch | undefined {
  const { file } = name;
  const declaration = declarationAt(name, options);
  if (!declaration) return undefined;
  const weaker = declaration.modifiers.keywords.find((each) => each.name === "spec_protected");
  if (weaker && modifier === "spec_public") return { ...weaker.span, text: modifier };
  const tokens = tokensOf(file, options);
  const indexAt = ({ start }: Span): number => tokens.findIndex((token) => token.start >= start);
  const token = tokens[firstAfterModifiers(declaration, indexAt)];
  return token && insertion(file, token.start, token.inJml ? `${modifier} ` : `/*@ ${modifier} @*/ `);
}

function firstAfterModifiers(declaration: Declaration | Variable, indexAt: (span: Span) => number): number {
  if (declaration.kind === "variable") return indexAt(declaration.type.span);
  if (declaration.kind === "class") return indexAt(declaration.name.span) - (declaration.form === "annotation" ? 2 : 1);
  const [typeParameter] = declaration.kind === "event" ? [] : declaration.typeParameters;
  return typeParameter ? indexAt(typeParameter.span) - 1 : indexAt(declaration.resultType.span);
}
