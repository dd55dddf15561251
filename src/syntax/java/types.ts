import { type Cursor, erroneous } from "../cursor.js";
import type { Token } from "../lexer/token.js";
import { isBuiltInType, JML_VALUE_TYPES, MATHEMATICAL_TYPES, skipDimension, skipModifiers } from "../lookahead.js";
import { type Modifiers, NO_MODIFIERS } from "../tree/modifiers.js";
import type { QualifiedName } from "../tree/names.js";
import type { NamedTypeNode, PrimitiveTypeNode, TypeNode, TypeParameter } from "../tree/types.js";
import { checkedModifiers } from "./modifier-placement.js";
import { modifiers } from "./modifiers.js";

const MAX_NAME_PARTS = 200;

export function qualifiedName(c: Cursor): QualifiedName {
  const parts = [c.identifier()];
  while (c.at(".") && c.peek().text !== "*") {
    c.advance();
    parts.push(c.identifier());
    if (parts.length > MAX_NAME_PARTS) c.fail(`this name has more than the limit of ${MAX_NAME_PARTS} parts`);
  }
  return parts;
}

export function type(c: Cursor): TypeNode {
  return c.nested(() => withDimensions(c, elementType(c)), erroneous);
}

export function typeOrVoid(c: Cursor): TypeNode {
  return c.at("void") ? { kind: "void", span: c.spanOf(c.advance()) } : type(c);
}

/** The type of a local, a pattern or a lambda's parameter, which may be `var`. */
export function localType(c: Cursor): TypeNode {
  return c.at("var") && c.peek().kind === "name" ? { kind: "var", span: c.spanOf(c.advance()) } : type(c);
}

export function typeModifiers(c: Cursor): Modifiers {
  return skipModifiers(c, c.index) === c.index ? NO_MODIFIERS : checkedModifiers(c, modifiers(c), "type");
}

/** A type without its brackets. */
export function elementType(c: Cursor): TypeNode {
  const own = typeModifiers(c);
  const first = c.token;
  if (first.kind === "name") return namedType(c, own);
  if (!isBuiltInType(first)) return c.at("void") ? c.fail("'void' type not allowed here") : c.failExpecting("a type");
  if (first.kind === "backslash" && !c.inSpec) return c.fail(`${first.text} can only be used in a specification`);
  c.advance();
  if (MATHEMATICAL_TYPES.has(first.text)) return mathematicalType(c, first, own);
  if (JML_VALUE_TYPES.has(first.text)) {
    typeArguments(c);
    return c.unsupported(first, first.text);
  }
  const name = first.text.replace("\\", "") as PrimitiveTypeNode["name"];
  return { kind: "primitive", span: c.spanOf(first), modifiers: own, name };
}

/** After its keyword. `\seq<T>` is short for `org.jmlspecs.lang.seq<T>`. */
export function mathematicalType(c: Cursor, keyword: Token, own = NO_MODIFIERS): NamedTypeNode {
  const span = c.spanOf(keyword);
  const named = (qualifier: NamedTypeNode | undefined, name: string): NamedTypeNode => ({
    kind: "named",
    span,
    modifiers: NO_MODIFIERS,
    qualifier,
    name: { name, span },
  });
  const type = named(["org", "jmlspecs", "lang"].reduce(named, undefined), keyword.text.slice(1));
  const args = c.at("<") ? typeArguments(c) : undefined;
  return { ...type, span: c.spanFrom(keyword), modifiers: own, args };
}

export function namedType(c: Cursor, leading = NO_MODIFIERS): NamedTypeNode {
  const first = c.token;
  let qualifier: NamedTypeNode | undefined;
  for (let own = leading; ; own = typeModifiers(c)) {
    const name = c.identifier();
    const args = c.at("<") ? argumentsOrDiamond(c) : undefined;
    const isLast = !c.at(".") || (c.peek().kind !== "name" && c.peek().text !== "@" && c.peek().kind !== "jmlStart");
    // `/*@ nullable @*/ a.b.C` is about the class, not the package.
    const marks = !isLast ? NO_MODIFIERS : own === NO_MODIFIERS ? leading : own;
    qualifier = { kind: "named", span: c.spanFrom(first), modifiers: marks, qualifier, name, args };
    if (isLast) return qualifier;
    c.advance();
    c.deepen();
  }
}

function argumentsOrDiamond(c: Cursor): TypeNode[] {
  if (c.peek().text !== ">" || c.peek(2).text !== "(") return typeArguments(c);
  c.moveTo(c.index + 2);
  return [];
}

/** Empty if there is no `<` here. */
export function typeArguments(c: Cursor): TypeNode[] {
  return angled(c, typeArgument);
}

export function typeParameters(c: Cursor): TypeParameter[] {
  return angled(c, () => {
    typeModifiers(c);
    const name = c.identifier();
    const bounds = c.accept("extends") ? c.separated("&", type) : [];
    return { span: c.spanFrom(name.span), name, bounds };
  });
}

function angled<Item>(c: Cursor, item: (cursor: Cursor) => Item): Item[] {
  if (!c.accept("<")) return [];
  const items = c.separated(",", item);
  c.expect(">");
  return items;
}

function typeArgument(c: Cursor): TypeNode {
  if (c.tokenAt(skipModifiers(c, c.index)).text !== "?") return type(c);
  const own = typeModifiers(c);
  const first = c.advance();
  const upper = c.accept("extends") ? type(c) : undefined;
  const lower = !upper && c.accept("super") ? type(c) : undefined;
  return { kind: "wildcard", span: c.spanFrom(first), modifiers: own, upper, lower };
}

/** Reads any `[]` that follow. */
export function withDimensions(c: Cursor, element: TypeNode): TypeNode {
  const dimensions: Modifiers[] = [];
  while (skipDimension(c, c.index) > 0) {
    dimensions.push(typeModifiers(c));
    c.moveTo(c.index + 2);
  }
  return arrayOf(c, element, dimensions);
}

const MAX_DIMENSIONS = 255;

/** `dimensions` has the modifiers of each pair of brackets, of which the first is the outermost array. */
export function arrayOf(c: Cursor, element: TypeNode, dimensions: readonly Modifiers[]): TypeNode {
  if (dimensions.length === 0) return element;
  const span = c.spanFrom(element.span);
  if (dimensions.length > MAX_DIMENSIONS) return c.fail("array type has too many dimensions", span);
  if (element.kind === "var") c.report(span, "'var' is not allowed as an element type of an array");
  if (element.kind === "void") c.report(span, "'void' type not allowed here");
  return dimensions.reduceRight<TypeNode>(
    (inner, own) => ({ kind: "array", span, modifiers: own, element: inner }),
    element,
  );
}
