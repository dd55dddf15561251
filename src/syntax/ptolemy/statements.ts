import type { Cursor } from "../cursor.js";
import { block } from "../java/blocks.js";
import { argumentList } from "../java/expressions.js";
import { namedType } from "../java/types.js";
import { words } from "../lexer/token.js";
import { declaredNameAt, isUsedAsVariable, skipName, startsOperand } from "../lookahead.js";
import type { Announce, Expression } from "../tree/expressions.js";
import type { Clause } from "../tree/specifications.js";
import type { Block, Statement } from "../tree/statements.js";
import { frameClause, predicateClause } from "./clauses.js";
import { rejectEventExpression } from "./legacy.js";

// Each form is recognised by a sequence of tokens that Java cannot have, so Ptolemy reserves no word.

const SPEC_WORDS = words("requires assignable ensures establishes preserves");
const AFTER_DECLARED_NAME = words("= ; , [");

export function atAnnounce(c: Cursor): boolean {
  return c.at("announce") && c.tokenAt(skipName(c, c.index + 1)).text === "(";
}

export function announce(c: Cursor): Announce {
  const first = c.advance();
  const event = namedType(c);
  const args = argumentList(c);
  const body: Block = c.at("{") ? block(c) : { kind: "block", span: c.spanFrom(c.token), statements: [] };
  return { kind: "announce", span: c.spanFrom(first), event, args, body };
}

export function endsWithAnnounceBody(c: Cursor, value: Expression): boolean {
  const last = value.kind === "assign" ? value.value : value;
  return last.kind === "announce" && c.previous.text === "}";
}

/** The statement of Ptolemy's that starts here, if one does. */
export function ptolemyStatement(c: Cursor): Statement | undefined {
  const first = c.token;
  if (atAnnounce(c)) {
    const expression = announce(c);
    if (endsWithAnnounceBody(c, expression)) c.accept(";");
    else c.expect(";");
    return { kind: "expression", span: c.spanFrom(first), expression };
  }
  if (c.at("either") && c.peek().text === "{") return either(c);
  if (c.at("refining") && SPEC_WORDS.has(c.peek().text) && !AFTER_DECLARED_NAME.has(c.peek(2).text)) {
    return specStatement(c);
  }
  if (SPEC_WORDS.has(first.text) && atBareSpec(c)) return specStatement(c);
  return rejectEventExpression(c);
}

function atBareSpec(c: Cursor): boolean {
  if (c.context.algorithm === "assumes") return !isUsedAsVariable(c, c.index);
  const name = declaredNameAt(c);
  const isJava = c.peek().text === "(" || (name > 0 && AFTER_DECLARED_NAME.has(c.tokenAt(name + 1).text));
  return !isJava && startsOperand(c.peek());
}

function either(c: Cursor): Statement {
  const first = c.advance();
  const choices = c.separated("or", block);
  if (choices.length < 2) c.missing("'or' expected");
  if (c.context.algorithm !== "assumes") {
    c.report(c.spanOf(first), "'either' is allowed only in an event's 'assumes' block; a handler chooses with 'if'");
  }
  return { kind: "either", span: c.spanFrom(first), choices };
}

function specStatement(c: Cursor): Statement {
  const first = c.token;
  const isRefining = c.accept("refining");
  const start = c.token;
  const clauses = specClauses(c);
  const cases = [{ span: c.spanFrom(start), behavior: "lightweight", isCode: false, clauses } as const];
  let body: Block | undefined;
  if (isRefining) {
    c.accept(";");
    body = block(c);
  } else if (c.context.algorithm === "assumes") c.expect(";");
  else {
    const advice = "in code, write 'refining' before it and a block after it";
    return c.fail(
      `a specification statement stands alone only in an event's 'assumes' block; ${advice}`,
      c.spanOf(first),
    );
  }
  return { kind: "specification", span: c.spanFrom(first), dialect: "ptolemy", cases, body };
}

/** A semicolon ends the statement, unless its postcondition is still to come. */
function specClauses(c: Cursor): Clause[] {
  const clauses: Clause[] = [];
  let hasPostcondition = false;
  do {
    const keyword = c.token.text;
    if (keyword === "assignable") clauses.push({ kind: "assignable", ...frameClause(c) });
    else {
      const clause = predicateClause(c);
      if (keyword === "requires" || keyword === "preserves") clauses.push({ kind: "requires", ...clause });
      if (keyword !== "requires") clauses.push({ kind: "ensures", ...clause });
      hasPostcondition ||= keyword !== "requires";
    }
    if (!hasPostcondition && /^(assignable|ensures)$/.test(c.peek().text)) c.accept(";");
  } while (hasPostcondition ? c.at("ensures") || c.at("assignable") : SPEC_WORDS.has(c.token.text));
  return clauses;
}
