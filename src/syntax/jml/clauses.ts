import type { Cursor } from "../cursor.js";
import { expression } from "../java/expressions.js";
import { booleanLiteral } from "../java/literals.js";
import { type } from "../java/types.js";
import type { Token } from "../lexer/token.js";
import { isJmlKeywordAt } from "../lookahead.js";
import { recover } from "../recovery.js";
import type { Expression } from "../tree/expressions.js";
import type { Clause, MethodName } from "../tree/specifications.js";
import { ELSE } from "./case-shorthands.js";
import { behaviorsClaim, methodName } from "./claims.js";
import { boundVariables } from "./expressions.js";
import { storeRefList } from "./store-refs.js";
import { CLAUSE_WORDS } from "./words.js";

/** The last semicolon of an annotation may be left out. */
export function endClause(c: Cursor): void {
  if (c.atKind("jmlEnd")) c.warn(c.spanFrom(c.token), "this annotation has no closing ';'");
  else c.expect(";");
}

/** Passes over the rest of a clause whose content is not needed. */
export function skipClause(c: Cursor): void {
  while (!c.at(";") && !c.at("}") && c.token.text !== "") c.moveTo(c.after(c.index));
  endClause(c);
}

/** An expression, after the name that a clause may be given. */
export function predicate(c: Cursor, unspecified = true): Expression {
  if (c.atKind("name") && c.peek().text === ":") c.moveTo(c.index + 2);
  return c.at("\\not_specified") ? booleanLiteral(c.spanOf(c.advance()), unspecified) : expression(c);
}

export function atClause(c: Cursor): boolean {
  return c.token.inJml && (c.at("{|") || (CLAUSE_WORDS.has(c.token.text) && isJmlKeywordAt(c, c.index)));
}

/** The clauses from here on. One with an error is left out. */
export function clauseList(c: Cursor): Clause[] {
  const clauses: Clause[] = [];
  while (atClause(c)) {
    const start = c.index;
    const found = c.nested(c.at("{|") ? nestedCases : clause, () => []);
    if (c.failed) recover(c, start);
    else clauses.push(...found);
    while (c.token.inJml && c.accept(";"));
  }
  return clauses;
}

function nestedCases(c: Cursor): Clause[] {
  const first = c.advance();
  const cases = c.separated("also", clauseList);
  c.expect("|}");
  return [{ kind: "nested", span: c.spanFrom(first), cases }];
}

function clause(c: Cursor): Clause[] {
  const keyword = c.advance();
  const kind = CLAUSE_WORDS.get(keyword.text);
  const finish = (): Clause["span"] => {
    endClause(c);
    return c.spanFrom(keyword);
  };
  switch (kind) {
    case "requires":
    case "recommends": {
      const value = c.at(ELSE) ? c.unsupported(c.advance(), ELSE) : predicate(c);
      if (kind === "recommends" && !c.at("else")) c.expect("else");
      const otherwise = c.accept("else") ? type(c) : undefined;
      return [{ kind: "requires", span: finish(), expression: value, ...(otherwise && { otherwise }) }];
    }
    case "ensures":
    case "diverges": {
      const value = predicate(c, kind !== "diverges");
      return [{ kind, span: finish(), expression: value }];
    }
    case "measured_by": {
      const measures = c.accept("\\not_specified") ? [] : c.separated(",", expression);
      if (c.at("if")) return notHandled(c, keyword, "measured_by … if");
      const span = finish();
      return measures.map((measure) => ({ kind, span, expression: measure }));
    }
    case "old":
    case "forall": {
      const variables = boundVariables(c, kind === "old");
      const span = finish();
      return variables.map((variable) => ({ kind, span, variable }));
    }
    case "signals": {
      c.expect("(");
      const thrown = type(c);
      const name = c.atKind("name") ? c.identifier() : undefined;
      c.expect(")");
      const value = c.at(";") || c.atKind("jmlEnd") ? booleanLiteral(c.spanFrom(keyword), true) : predicate(c);
      return [{ kind, span: finish(), type: thrown, name, expression: value }];
    }
    case "signals_only": {
      const types = c.accept("\\nothing") ? [] : c.separated(",", type);
      return [{ kind, span: finish(), types }];
    }
    case "assignable":
    case "accessible": {
      const locations = storeRefList(c);
      return [{ kind, span: finish(), locations }];
    }
    case "callable": {
      if (c.accept("\\everything") || c.accept("\\not_specified")) {
        endClause(c);
        return [];
      }
      const methods = c.accept("\\nothing") ? [] : c.separated(",", callableName);
      return [{ kind, span: finish(), methods }];
    }
    case "behaviors": {
      const claim = behaviorsClaim(c);
      return [{ kind, span: finish(), ...claim }];
    }
    default:
      return notHandled(c, keyword, kind ?? keyword.text);
  }
}

/** A constructor is named `new C`, which stands for `C.C`. */
function callableName(c: Cursor): MethodName {
  const isConstructor = c.accept("new");
  const method = methodName(c);
  return isConstructor ? { ...method, qualifier: [...(method.qualifier ?? []), method.name] } : method;
}

function notHandled(c: Cursor, keyword: Token, name: string): Clause[] {
  if (c.at("\\not_specified")) {
    skipClause(c);
    return [];
  }
  if (name === "when") expression(c);
  skipClause(c);
  return [c.unsupported(keyword, `the ${name} clause`)];
}
