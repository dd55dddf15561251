import type { Cursor } from "../cursor.js";
import { annotatedStatement, asOneStatement, block, statementList } from "../java/blocks.js";
import { isJmlKeywordAt } from "../lookahead.js";
import type { Statement } from "../tree/statements.js";
import { atSpecCase, specCase } from "./method-specs.js";

export function atSpecStatement(c: Cursor): boolean {
  return (c.at("refining") && isJmlKeywordAt(c, c.index)) || atSpecCase(c);
}

/** In a model program it may stand alone. Elsewhere it governs the next statement, with or without `refining`. */
export function specStatement(c: Cursor, inList: boolean): Statement[] {
  const first = c.token;
  const isRefining = c.accept("refining");
  c.accept("also");
  if (!atSpecCase(c)) return [c.failExpecting("a specification case")];
  const cases = c.separated("also", specCase);
  const header = c.spanFrom(first);
  const make = (body?: Statement): Statement[] => [
    { kind: "specification", span: c.spanFrom(first), dialect: "jml", cases, body, lacksKeyword: !isRefining },
  ];
  if (c.context.algorithm === "modelProgram") return make(isRefining && c.at("{") ? block(c) : undefined);

  if (c.tokenAt(c.atKind("jmlEnd") ? c.index + 1 : c.index).text === "}") {
    return [c.fail("a statement's specification must be followed by a statement", header)];
  }
  const isDelimited = atMarker(c, "begin");
  if (isDelimited && !inList) return [c.fail("'begin' must stand directly inside a block")];
  const body = isDelimited ? delimited(c) : annotatedStatement(c);
  const governed = asOneStatement(c, body);
  return make(governed.kind === "block" && body.length > 1 ? { ...governed, isOpen: true } : governed);
}

function atMarker(c: Cursor, marker: "begin" | "end"): boolean {
  return c.at(marker) && isJmlKeywordAt(c, c.index);
}

function delimited(c: Cursor): Statement[] {
  c.advance();
  const statements = statementList(c, () => atMarker(c, "end"));
  if (!c.accept("end")) c.missing("'end' expected, to match 'begin'");
  return statements.filter((each) => each.kind !== "empty");
}
