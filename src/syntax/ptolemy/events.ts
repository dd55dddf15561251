import type { Cursor } from "../cursor.js";
import { block } from "../java/blocks.js";
import { typesAfter } from "../java/classes.js";
import { namedType } from "../java/types.js";
import { localVariables } from "../java/variables.js";
import { CONTRACT_WORDS, skipName } from "../lookahead.js";
import { recover } from "../recovery.js";
import type { EventDeclaration, Variable } from "../tree/declarations.js";
import type { Modifiers } from "../tree/modifiers.js";
import type { ClassClause, EventClauses, EventContract, PredicateClause } from "../tree/specifications.js";
import type { TypeNode } from "../tree/types.js";
import { frameClause, predicateClause } from "./clauses.js";
import { rejectEvtype, rejectLegacyContract } from "./legacy.js";

const CLAUSE_ORDER = "an event's contract has, in this order: relies, requires, one assignable, one assumes, ensures";

/** After a result type. A Java field or method named `event` is not followed by another name. */
export function atEventKeyword(c: Cursor): boolean {
  return (c.at("event") || c.at("evtype")) && c.peek().kind === "name";
}

export function eventDeclaration(c: Cursor, modifiers: Modifiers, resultType: TypeNode): EventDeclaration {
  rejectEvtype(c);
  if (c.token.inJml) c.fail("an event is declared in code, not in a JML comment");
  c.advance();
  const name = c.identifier();
  const parent = c.accept("extends") ? namedType(c) : undefined;
  const thrown = typesAfter(c, "throws");
  const end = c.after(c.index);
  c.expect("{");
  const hasBody = !c.failed;
  const context = contextVariables(c);
  let contract = eventContract(c);
  if (c.atKind("jmlStart")) c.fail("an event's contract is written as code, not in a JML comment");
  if (CONTRACT_WORDS.has(c.token.text)) c.fail(CLAUSE_ORDER);
  c.expect("}");
  if (hasBody && c.failed && end > c.index) {
    // The event is kept, so that the announcements and handlers that name it do not fail too.
    c.resume();
    c.moveTo(end);
    contract = { requires: [], ensures: [] };
  }
  const span = c.spanFrom(resultType.span);
  return { kind: "event", span, modifiers, resultType, name, parent, thrown, context, contract };
}

function contextVariables(c: Cursor): Variable[] {
  const context: Variable[] = [];
  for (;;) {
    rejectLegacyContract(c);
    const isAnnotation = c.atKind("jmlStart") && CONTRACT_WORDS.has(c.peek().text);
    if (c.at("}") || c.atKind("end") || isAnnotation || CONTRACT_WORDS.has(c.token.text)) return context;
    if (c.accept(";")) continue;
    const start = c.index;
    const variables = localVariables(c);
    c.expect(";");
    for (const { value } of variables) {
      if (value) c.report(value.span, "a context variable gets its value from the announcement");
    }
    context.push(...variables.map((variable) => ({ ...variable, value: undefined })));
    if (c.failed) recover(c, start);
  }
}

function eventContract(c: Cursor): EventContract {
  const relies = c.accept("relies") ? reliesClauses(c) : undefined;
  const requires = predicates(c, "requires");
  const frame = c.at("assignable") ? frameClause(c) : undefined;
  c.accept(";");
  const assumes = c.accept("assumes") ? c.within({ algorithm: "assumes" }, block) : undefined;
  c.accept(";");
  return { relies, requires, frame, assumes, ensures: predicates(c, "ensures") };
}

/** One clause of each kind at most, since any further one is the event's own. */
function reliesClauses(c: Cursor): EventClauses {
  const requires = predicates(c, "requires", 1);
  if (c.at("assignable")) c.fail("'relies' has no frame; 'assignable' follows the event's own 'requires'");
  const ensures = predicates(c, "ensures", 1);
  if (requires.length + ensures.length === 0) c.failExpecting("'requires' or 'ensures'");
  return { requires, ensures };
}

function predicates(c: Cursor, keyword: string, limit = Number.POSITIVE_INFINITY): PredicateClause[] {
  const clauses: PredicateClause[] = [];
  while (c.at(keyword) && clauses.length < limit) {
    clauses.push(predicateClause(c));
    c.accept(";");
  }
  return clauses;
}

export function atBinding(c: Cursor): boolean {
  return c.at("when") && c.tokenAt(skipName(c, c.index + 1)).text === "do";
}

/** `when E do m;` */
export function binding(c: Cursor): ClassClause {
  const first = c.advance();
  const event = namedType(c);
  c.expect("do");
  const handler = c.identifier();
  c.expect(";");
  return { kind: "when", span: c.spanFrom(first), event, handler };
}
