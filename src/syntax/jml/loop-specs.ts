import type { Cursor } from "../cursor.js";
import { atBlockEnd, endedInCode, nextStatements } from "../java/blocks.js";
import { expression } from "../java/expressions.js";
import { words } from "../lexer/token.js";
import { isJmlKeywordAt } from "../lookahead.js";
import { recover } from "../recovery.js";
import type { FrameClause, PredicateClause } from "../tree/specifications.js";
import type { LoopSpec, Statement } from "../tree/statements.js";
import { endClause, predicate } from "./clauses.js";
import { storeRefList } from "./store-refs.js";
import { CLAUSE_WORDS, LOOP_WORDS } from "./words.js";

const LOOP_STARTERS = words("for while do");

interface Gathered {
  readonly invariants: PredicateClause[];
  readonly variants: PredicateClause[];
  readonly frames: FrameClause[];
}

/** An `assignable` clause is a loop's if nothing but the loop's own clauses, or the loop, follows it. */
export function atLoopSpec(c: Cursor): boolean {
  let at = c.index;
  while (isFrameAt(c, at)) {
    while (c.tokenAt(at).text !== ";" && c.tokenAt(at).text !== "") at = c.after(at);
    if (c.tokenAt(at).text === ";") at++;
  }
  if (LOOP_WORDS.has(c.tokenAt(at).text)) return isJmlKeywordAt(c, at);
  return at > c.index && c.tokenAt(at).kind === "jmlEnd" && LOOP_STARTERS.has(c.tokenAt(at + 1).text);
}

function isFrameAt(c: Cursor, index: number): boolean {
  return CLAUSE_WORDS.get(c.tokenAt(index).text) === "assignable" && isJmlKeywordAt(c, index);
}

/** A loop with its specification, after any other JML statements that stand among the clauses. */
export function specifiedLoop(c: Cursor): Statement[] {
  const first = c.spanOf(c.token);
  const spec: Gathered = { invariants: [], variants: [], frames: [] };
  const statements: Statement[] = [];
  while (!atBlockEnd(c)) {
    const start = c.index;
    if (isFrameAt(c, start) || atLoopSpec(c)) {
      loopClause(c, spec);
      if (c.failed) recover(c, start);
      continue;
    }
    statements.push(...nextStatements(c, false));
    if (endedInCode(c)) break;
  }
  // The clauses are then those of a loop inside the next call.
  if (statements.some((each) => each.kind === "unsupported" && each.construct.includes("inlined_loop")))
    return statements;
  const last = statements.at(-1);
  const loop = last && withSpec(last, spec);
  if (loop) return [...statements.slice(0, -1), loop];
  c.report(first, "a loop specification must be followed by a loop");
  return statements;
}

function loopClause(c: Cursor, spec: Gathered): void {
  const keyword = c.advance();
  const kind = LOOP_WORDS.get(keyword.text) ?? "loop_assigns";
  const locations = kind === "loop_assigns" ? storeRefList(c) : undefined;
  let value = kind === "loop_invariant" ? predicate(c) : kind === "decreases" ? expression(c) : undefined;
  if (kind === "decreases" && c.accept(",")) {
    c.separated(",", expression);
    value = c.unsupported(keyword, "a variant with several components");
  }
  endClause(c);
  if (c.failed) return;
  const span = c.spanFrom(keyword);
  if (locations) spec.frames.push({ span, locations });
  else if (value) (kind === "decreases" ? spec.variants : spec.invariants).push({ span, expression: value });
}

function withSpec(statement: Statement, spec: LoopSpec): Statement | undefined {
  if (statement.kind === "labelled") {
    const body = withSpec(statement.body, spec);
    return body && { ...statement, body };
  }
  if (statement.kind !== "loop" && statement.kind !== "forEach") return undefined;
  const own = statement.spec;
  return {
    ...statement,
    spec: {
      invariants: [...spec.invariants, ...own.invariants],
      variants: [...spec.variants, ...own.variants],
      frames: [...spec.frames, ...own.frames],
    },
  };
}
