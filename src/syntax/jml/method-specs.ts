import type { Span } from "../../source/source-file.js";
import type { Cursor } from "../cursor.js";
import { block } from "../java/blocks.js";
import { isJmlKeywordAt } from "../lookahead.js";
import type { MethodSpec, ModelProgram, SpecCase, Visibility } from "../tree/specifications.js";
import { expandShorthands } from "./case-shorthands.js";
import { atClause, clauseList } from "./clauses.js";
import { BEHAVIOR_WORDS, CLAUSE_WORDS, REDUNDANT_SECTION_WORDS } from "./words.js";

function visibilityOf(word: string): Visibility | undefined {
  return word === "public" || word === "protected" || word === "private" ? word : undefined;
}

/** The index of the word after a case's `public code`, both of which are optional. */
function headingWordAt(c: Cursor): number {
  const at = visibilityOf(c.token.text) ? c.index + 1 : c.index;
  return c.tokenAt(at).text === "code" ? at + 1 : at;
}

export function atSpecCase(c: Cursor): boolean {
  const at = headingWordAt(c);
  if (!isJmlKeywordAt(c, at)) return atClause(c);
  const word = c.tokenAt(at).text;
  return BEHAVIOR_WORDS.has(word) || CLAUSE_WORDS.has(word);
}

export function specCase(c: Cursor): SpecCase {
  const first = c.token;
  const written = visibilityOf(first.text);
  if (written) c.advance();
  const isCode = c.accept("code");
  const behavior = BEHAVIOR_WORDS.get(c.token.text) ?? "lightweight";
  if (behavior !== "lightweight") c.advance();
  else if (written) c.warn(c.spanOf(first), `'${written}' is ignored: a lightweight case has its method's visibility`);
  // A case may have a name.
  if (behavior !== "lightweight" && c.atKind("name") && c.peek().text === ":") c.moveTo(c.index + 2);
  const clauses = clauseList(c);
  const visibility = behavior === "lightweight" ? undefined : written;
  return { span: c.spanFrom(first), behavior, visibility, isCode, clauses };
}

/** Collects a method's specification, between whose parts there may be modifiers and annotations. */
export class SpecReader {
  /** The start of what has been read, if anything has. */
  pending?: Span;
  private startsWithAlso = false;
  private readonly cases: SpecCase[] = [];
  private readonly modelPrograms: ModelProgram[] = [];
  private last: "nothing" | "also" | "case" | "program" = "nothing";
  private isRedundant = false;

  /** Reads one part; false if none is here. */
  read(c: Cursor): boolean {
    const first = c.spanOf(c.token);
    if (c.accept("also")) {
      this.startsWithAlso ||= this.last === "nothing";
      this.last = "also";
    } else if (REDUNDANT_SECTION_WORDS.has(c.token.text)) {
      c.warn(first, `the redundant cases after '${c.advance().text}' are not checked`);
      this.isRedundant = true;
    } else if (c.tokenAt(headingWordAt(c)).text === "model_program") this.modelProgram(c);
    else if (atSpecCase(c)) this.addWithProgram(c, specCase(c));
    else return false;
    this.pending ??= first;
    return true;
  }

  finish(c: Cursor): MethodSpec {
    const isDangling = this.last === "also" && !this.isRedundant;
    if (isDangling && this.pending) c.warn(this.pending, "this specification ends in 'also', with no case after it");
    return {
      startsWithAlso: this.startsWithAlso,
      cases: expandShorthands(this.cases),
      modelPrograms: this.modelPrograms,
    };
  }

  /** A block at the end of a case is a model program. */
  private addWithProgram(c: Cursor, next: SpecCase): void {
    this.add(c, next);
    if (c.token.text !== "{" || !c.token.inJml) return;
    const body = c.within({ algorithm: "modelProgram" }, block);
    if (!this.isRedundant && !c.failed) this.modelPrograms.push({ span: body.span, visibility: next.visibility, body });
  }

  private add(c: Cursor, next: SpecCase): void {
    if (this.isRedundant) return;
    const open = this.last === "case" && next.behavior === "lightweight" ? this.cases.pop() : undefined;
    if (open) {
      this.cases.push({ ...open, span: c.spanFrom(open.span), clauses: [...open.clauses, ...next.clauses] });
      return;
    }
    this.expectAlso(c, next.span);
    this.cases.push(next);
    this.last = "case";
  }

  private modelProgram(c: Cursor): void {
    const first = c.token;
    c.moveTo(headingWordAt(c) + 1);
    const body = c.within({ algorithm: "modelProgram" }, block);
    if (this.isRedundant || c.failed) return;
    const span = c.spanFrom(first);
    this.expectAlso(c, span);
    this.modelPrograms.push({ span, visibility: visibilityOf(first.text), body });
    this.last = "program";
  }

  private expectAlso(c: Cursor, span: Span): void {
    if (this.last === "case" || this.last === "program") c.warn(span, "'also' is missing before this case");
  }
}
