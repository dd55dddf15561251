import { type Cursor, erroneous } from "../cursor.js";
import { expression } from "../java/expressions.js";
import { postfix } from "../java/primaries.js";
import type { Token } from "../lexer/token.js";
import type { Expression } from "../tree/expressions.js";
import type { Modifiers } from "../tree/modifiers.js";
import type { Identifier } from "../tree/names.js";
import type { ClassClause, MethodName } from "../tree/specifications.js";
import { methodName } from "./claims.js";
import { endClause, predicate, skipClause } from "./clauses.js";
import { storeRefList } from "./store-refs.js";
import { CLASS_CLAUSE_WORDS } from "./words.js";

export function atClassClause(c: Cursor): boolean {
  return c.token.inJml && CLASS_CLAUSE_WORDS.has(c.token.text);
}

/** `fields` are those of the declaration just before the clause. */
export function classClause(c: Cursor, modifiers: Modifiers, fields: readonly Identifier[]): ClassClause {
  const keyword = c.advance();
  const kind = CLASS_CLAUSE_WORDS.get(keyword.text);
  if ((kind === "in" || kind === "maps") && fields.length === 0) {
    c.fail(`'${kind}' must directly follow the declaration of a field`, c.spanOf(keyword));
  }
  switch (kind) {
    case "invariant":
    case "initially":
    case "axiom": {
      const value = predicate(c);
      return { kind, span: finish(c, keyword), modifiers, expression: value };
    }
    case "constraint":
      return constraint(c, keyword, modifiers);
    case "represents":
      return represents(c, keyword, modifiers);
    case "in": {
      const groups = c.separated(",", fieldName);
      return { kind, span: finish(c, keyword), fields, groups };
    }
    case "maps": {
      const locations = storeRefList(c);
      c.expect("\\into");
      const groups = c.separated(",", fieldName);
      return { kind, span: finish(c, keyword), locations, groups };
    }
    case "readable":
    case "writable": {
      const guarded = c.separated(",", fieldName);
      c.expect("if");
      const value = predicate(c);
      return { kind, span: finish(c, keyword), fields: guarded, expression: value };
    }
    case "initializer":
    case "static_initializer":
      return c.unsupported(keyword, "an initializer's specification");
    default:
      skipClause(c);
      return c.unsupported(keyword, `the ${kind} clause`);
  }
}

function finish(c: Cursor, keyword: Token): ClassClause["span"] {
  endClause(c);
  return c.spanFrom(keyword);
}

function fieldName(c: Cursor): Expression {
  const field = c.nested(postfix, erroneous);
  return field.kind === "name" || field.kind === "select" ? field : c.fail("a field's name expected", field.span);
}

function constraint(c: Cursor, keyword: Token, modifiers: Modifiers): ClassClause {
  const value = predicate(c);
  let methods: MethodName[] | undefined;
  if (c.accept("for") && !c.accept("\\everything")) {
    if (c.at("!")) {
      skipClause(c);
      return c.unsupported(keyword, "a constraint for all methods but some");
    }
    methods = c.accept("\\nothing") ? [] : c.separated(",", methodName);
  }
  return { kind: "constraint", span: finish(c, keyword), modifiers, expression: value, methods };
}

function represents(c: Cursor, keyword: Token, modifiers: Modifiers): ClassClause {
  const start = c.index;
  const isOfElements = c.atKind("name") && c.peek().text === "[";
  if (isOfElements) {
    skipClause(c);
    return c.unsupported(c.tokenAt(start), "a represents clause for elements");
  }
  const field = fieldName(c);
  const suchThat = c.accept("\\such_that");
  // The old arrow `<-` is two tokens, as `a<-1` needs.
  if (!suchThat && c.at("<") && c.peek().text === "-") c.moveTo(c.index + 2);
  else if (!suchThat) c.expect("=");
  const value = expression(c);
  return { kind: "represents", span: finish(c, keyword), modifiers, field, suchThat, expression: value };
}
