import type { Cursor } from "../cursor.js";
import { endClause } from "../jml/clauses.js";
import type { Token } from "../lexer/token.js";
import type { MethodDeclaration } from "../tree/declarations.js";
import type { Block } from "../tree/statements.js";
import type { TypeNode } from "../tree/types.js";
import { block } from "./blocks.js";
import { typesAfter } from "./classes.js";
import type { Owner } from "./members.js";
import { checkedModifiers } from "./modifier-placement.js";
import { annotationValue } from "./modifiers.js";
import { withDimensions } from "./types.js";
import { parameterList } from "./variables.js";

/** What has been read before the name. */
type Head = Pick<MethodDeclaration, "modifiers" | "spec" | "typeParameters"> & { readonly first: Token };

export function methodDeclaration(c: Cursor, { first, ...head }: Head, written: TypeNode): MethodDeclaration {
  checkedModifiers(c, head.modifiers, "method");
  const name = c.identifier();
  const parameters = parameterList(c);
  const resultType = withDimensions(c, written);
  const thrown = typesAfter(c, "throws");
  const defaultValue = c.accept("default") ? annotationValue(c) : undefined;
  const body = optionalBody(c);
  const span = c.spanFrom(first);
  return { kind: "method", span, ...head, resultType, name, parameters, isCompact: false, thrown, defaultValue, body };
}

export function atConstructor(c: Cursor, owner: Owner): boolean {
  return c.atKind("name") && (c.peek().text === "(" || (owner.form === "record" && c.peek().text === "{"));
}

export function constructorDeclaration(c: Cursor, { first, ...head }: Head, owner: Owner): MethodDeclaration {
  if (!c.at(owner.name ?? "") && !owner.isFile) c.fail("invalid method declaration; return type required");
  checkedModifiers(c, head.modifiers, "constructor");
  const name = c.identifier();
  const isCompact = c.at("{");
  const parameters = isCompact ? [] : parameterList(c);
  const thrown = typesAfter(c, "throws");
  const inside = c.index + 1;
  const constructorCallAt = c.tokenAt(inside).kind === "jmlStart" ? c.after(inside) : inside;
  const written = c.within({ constructorCallAt }, optionalBody);
  const body = written && withCallFirst(written);
  const resultType: TypeNode = { kind: "void", span: name.span };
  return {
    kind: "constructor",
    span: c.spanFrom(first),
    ...head,
    resultType,
    name,
    parameters,
    isCompact,
    thrown,
    body,
  };
}

function optionalBody(c: Cursor): Block | undefined {
  if (c.at("{")) return block(c);
  if (c.token.inJml) endClause(c);
  else if (!c.accept(";")) c.failExpecting("'{' or ';'");
  return undefined;
}

/** The tree has no place for JML before `this(…)` or `super(…)`, so that is marked as not handled. */
function withCallFirst(body: Block): Block {
  const index = body.statements.findIndex((each) => each.kind === "constructorCall");
  const [early] = body.statements;
  const call = body.statements[index];
  if (!early || !call || index === 0) return body;
  const marker = { kind: "unsupported", span: early.span, construct: "JML before a constructor call" } as const;
  return { ...body, statements: [call, marker, ...body.statements.filter((each) => each !== call)] };
}
