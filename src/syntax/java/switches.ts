import { type Cursor, erroneous } from "../cursor.js";
import { recover } from "../recovery.js";
import type { Expression, Pattern } from "../tree/expressions.js";
import type { Statement, SwitchCase } from "../tree/statements.js";
import { atBlockEnd, braced, statementList, subStatement } from "./blocks.js";
import { conditional, expression, parenthesized } from "./expressions.js";
import { atPattern, pattern } from "./patterns.js";

type Use = "statement" | "expression";

interface Label {
  readonly constants: Expression[];
  readonly patterns: Pattern[];
  guard?: Expression;
  isDefault: boolean;
}

export function switchParts(c: Cursor, use: Use): { selector: Expression; cases: SwitchCase[] } {
  c.advance();
  const selector = parenthesized(c);
  const cases = braced(c, () => {
    const found: SwitchCase[] = [];
    while (!atBlockEnd(c)) {
      const start = c.index;
      const next = switchCase(c, use);
      if (c.failed) {
        recover(c, start);
        statementList(c, atCaseLabel);
      } else found.push(...next);
    }
    return found;
  });
  const odd = cases.find((each) => each.isArrow !== cases[0]?.isArrow);
  if (odd) c.report(odd.span, "different case kinds used in the switch");
  return { selector, cases };
}

function atCaseLabel(c: Cursor): boolean {
  return (c.at("case") || c.at("default")) && c.token.inJml === c.context.isModelCode;
}

/** A label with several patterns, which can bind nothing, is read as a case for each. */
function switchCase(c: Cursor, use: Use): SwitchCase[] {
  const first = c.token;
  if (!atCaseLabel(c)) c.fail("case, default, or '}' expected");
  const { constants, patterns, guard, isDefault } = c.within({ caseArrow: arrowAhead(c) }, label);
  const isArrow = c.accept("->");
  if (!isArrow && !c.accept(":")) c.failExpecting("':' or '->'");
  const span = c.spanFrom(first);
  if (patterns.length > 0 && (constants.length > 0 || isDefault)) c.report(span, "invalid case label combination");
  if (c.failed) return [];
  const body = isArrow ? [arrowBody(c, use)] : statementList(c, atCaseLabel);
  if (patterns.length === 0) return [{ span, constants, guard, isDefault, isArrow, body }];
  return patterns.map((each, index) => {
    const hasBody = isArrow || index === patterns.length - 1;
    return { span, constants, pattern: each, guard, isDefault, isArrow, body: hasBody ? body : [] };
  });
}

function arrowAhead(c: Cursor): number {
  let at = c.index;
  while (!/^(->|;|}|)$/.test(c.tokenAt(at).text) || c.tokenAt(at).kind === "jmlStart") {
    at = c.after(at);
    if (c.tokenAt(at).text === "case") break;
  }
  return at;
}

function label(c: Cursor): Label {
  const found: Label = { constants: [], patterns: [], isDefault: c.advance().text === "default" };
  if (found.isDefault) return found;
  do {
    if (found.constants.length > 0 && c.accept("default")) found.isDefault = true;
    else if (atPattern(c)) found.patterns.push(pattern(c));
    else found.constants.push(c.nested(conditional, erroneous));
  } while (c.accept(","));
  if (found.patterns.length > 0 && c.accept("when")) found.guard = expression(c);
  return found;
}

function arrowBody(c: Cursor, use: Use): Statement {
  const afterJml = c.tokenAt(c.atKind("jmlStart") ? c.after(c.index) : c.index);
  if (afterJml.text === "{" || afterJml.text === "throw") return subStatement(c);
  if (use === "statement") {
    if (afterJml.kind === "keyword" && /^(if|for|while|do|return|break|continue|try)$/.test(afterJml.text)) {
      c.report(c.spanOf(afterJml), "after '->' comes an expression, a block or a throw statement");
    }
    return subStatement(c);
  }
  const value = expression(c);
  c.expect(";");
  return { kind: "yield", span: c.spanFrom(value.span), value };
}
