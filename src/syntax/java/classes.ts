import type { Cursor } from "../cursor.js";
import { words } from "../lexer/token.js";
import { skipModifiers } from "../lookahead.js";
import { recover } from "../recovery.js";
import type { ClassDeclaration, EnumConstant } from "../tree/declarations.js";
import { JAVA_MODIFIERS, type Modifiers } from "../tree/modifiers.js";
import type { TypeNode } from "../tree/types.js";
import { braced } from "./blocks.js";
import { argumentList } from "./expressions.js";
import { classBody, memberList } from "./members.js";
import { modifiers } from "./modifiers.js";
import { type, typeParameters } from "./types.js";
import { parameterList } from "./variables.js";

const RESTRICTED_NAMES = words("var yield record sealed permits");

const IMPLIED_OR_IMPOSSIBLE = {
  class: words(""),
  interface: words("final"),
  annotation: words("final sealed non-sealed"),
  enum: words("abstract final sealed non-sealed"),
  record: words("abstract sealed non-sealed"),
} as const;

/** A class of any form, after its modifiers. */
export function classDeclaration(c: Cursor, own: Modifiers): ClassDeclaration {
  const first = c.token;
  const form = c.accept("@") ? "annotation" : (first.text as ClassDeclaration["form"]);
  c.advance();
  const name = c.identifier();
  if (RESTRICTED_NAMES.has(name.name)) c.report(name.span, `'${name.name}' is not allowed as the name of a type`);
  for (const { name: modifier, span } of own.keywords) {
    if (IMPLIED_OR_IMPOSSIBLE[form].has(modifier)) c.report(span, `modifier ${modifier} not allowed here`);
  }
  const isInterface = form === "interface" || form === "annotation";
  const header = {
    typeParameters: form === "enum" || form === "annotation" ? [] : typeParameters(c),
    components: form === "record" ? parameterList(c) : [],
    superclass: form === "class" && c.accept("extends") ? type(c) : undefined,
    interfaces: form === "annotation" ? [] : typesAfter(c, isInterface ? "extends" : "implements"),
    permitted: form === "class" || form === "interface" ? typesAfter(c, "permits") : [],
  };
  const owner = { name: name.name, form };
  let constants: EnumConstant[] = [];
  const members = braced(c, () => {
    if (form === "enum") constants = enumConstants(c);
    return memberList(c, owner);
  });
  return { kind: "class", span: c.spanFrom(first), form, modifiers: own, name, ...header, constants, members };
}

/** The types listed after `keyword`, if it is here. */
export function typesAfter(c: Cursor, keyword: string): TypeNode[] {
  return c.accept(keyword) ? c.separated(",", type) : [];
}

function enumConstants(c: Cursor): EnumConstant[] {
  const start = c.index;
  const constants: EnumConstant[] = [];
  while (c.tokenAt(skipModifiers(c, c.index)).kind === "name") {
    const constant = enumConstant(c);
    if (!c.failed) constants.push(constant);
    if (!c.accept(",")) break;
  }
  if (constants.length === 0) c.accept(",");
  // JML may follow the constants without a semicolon, which the compiler has no need of.
  const next = c.tokenAt(c.atKind("jmlStart") ? c.after(c.index) : c.index).text;
  if (next !== ";" && next !== "}") c.failExpecting("',', '}', or ';'");
  if (c.failed) recover(c, start);
  return constants;
}

function enumConstant(c: Cursor): EnumConstant {
  const own = modifiers(c);
  for (const { name, span } of own.keywords) {
    if (JAVA_MODIFIERS.some((each) => each === name)) c.report(span, `modifier ${name} not allowed here`);
  }
  const name = c.identifier();
  const args = c.at("(") ? argumentList(c) : [];
  const body = c.at("{") ? classBody(c, {}) : undefined;
  return { kind: "enumConstant", span: c.spanFrom(name.span), modifiers: own, name, args, body };
}
