import { type Cursor, erroneous } from "../cursor.js";
import { MODIFIER_WORDS } from "../jml/words.js";
import { words } from "../lexer/token.js";
import { isJmlModifierAt, isModifierComment } from "../lookahead.js";
import { noteLegacyAnnotation } from "../ptolemy/legacy.js";
import {
  type Annotation,
  type AnnotationValue,
  JAVA_MODIFIERS,
  type Keyword,
  type ModifierName,
  type Modifiers,
  NO_MODIFIERS,
} from "../tree/modifiers.js";
import { conditional } from "./expressions.js";
import { qualifiedName } from "./types.js";

const JAVA_WORDS: ReadonlyMap<string, ModifierName> = new Map(JAVA_MODIFIERS.map((name) => [name, name]));
const AFTER_SEALED = words("class interface abstract static public protected private strictfp final @");

/** The modifiers read so far. Those in JML comments are kept apart until it is known what they belong to. */
export class ModifierList {
  private java: (Keyword | Annotation)[] = [];
  private jml: (Keyword | Annotation)[] = [];

  get isEmpty(): boolean {
    return this.java.length === 0 && this.jml.length === 0;
  }

  /** Reads one modifier, or a comment of nothing else; false if none is here. */
  read(c: Cursor): boolean {
    if (isModifierComment(c, c.index)) {
      c.advance();
      this.readAll(c);
      if (c.atKind("jmlEnd")) c.advance();
      return true;
    }
    const side = c.token.inJml ? this.jml : this.java;
    const item = c.at("@") && c.peek().text !== "interface" ? annotation(c) : keyword(c);
    if (item) side.push(item);
    return item !== undefined;
  }

  /** Reads the word of `pure;`, where the semicolon would otherwise make it a variable. */
  readBeforeSemicolon(c: Cursor): boolean {
    const name = c.peek().text === ";" ? MODIFIER_WORDS.get(c.token.text) : undefined;
    if (name) this.jml.push({ name, span: c.spanOf(c.advance()) });
    return name !== undefined;
  }

  readAll(c: Cursor): this {
    while (this.read(c));
    return this;
  }

  /** Hands over those of the declaration that starts here. One in a JML comment leaves Java's for the next. */
  take(c: Cursor): Modifiers {
    if (this.isEmpty) return NO_MODIFIERS;
    const items = c.token.inJml ? this.jml : [...this.java, ...this.jml.filter((item) => appliesToJava(c, item))];
    this.jml = [];
    if (!c.token.inJml) this.java = [];
    items.sort((a, b) => a.span.start - b.span.start);
    const keywords: Keyword[] = [];
    const annotations: Annotation[] = [];
    for (const item of items) {
      if ("kind" in item) annotations.push(item);
      else if (!keywords.some(({ name }) => name === item.name)) keywords.push(item);
      else if (JAVA_WORDS.has(item.name)) c.report(item.span, "repeated modifier");
    }
    return { keywords, annotations };
  }
}

/** A comment cannot change what the compiler makes of a declaration. */
function appliesToJava(c: Cursor, item: Keyword | Annotation): boolean {
  if ("kind" in item || !JAVA_WORDS.has(item.name)) return true;
  if (item.name === "final") c.warn(item.span, "'final' in a JML comment is ignored on a Java declaration");
  else c.report(item.span, `'${item.name}' in a JML comment cannot modify a Java declaration`);
  return false;
}

export function modifiers(c: Cursor): Modifiers {
  if (c.atKind("name") && !c.inSpec) return NO_MODIFIERS;
  return new ModifierList().readAll(c).take(c);
}

/** `own`, with `name` added as if it were written at `span`. */
export function withModifier(own: Modifiers, name: ModifierName, span: Keyword["span"]): Modifiers {
  if (own.keywords.some((each) => each.name === name)) return own;
  return { keywords: [...own.keywords, { name, span }], annotations: own.annotations };
}

function keyword(c: Cursor): Keyword | undefined {
  const first = c.token;
  if (c.at("non") && c.peek().text === "-" && c.peek(2).text === "sealed" && c.peek(2).start === first.end + 1) {
    c.moveTo(c.index + 3);
    return { name: "non-sealed", span: c.spanFrom(first) };
  }
  const name = isJmlModifierAt(c, c.index) ? MODIFIER_WORDS.get(first.text) : JAVA_WORDS.get(first.text);
  if (name === undefined) return undefined;
  if (name === "sealed" && !AFTER_SEALED.has(c.peek().text) && c.peek().kind !== "jmlStart") return undefined;
  return { name, span: c.spanOf(c.advance()) };
}

function annotation(c: Cursor): Annotation {
  const first = c.advance();
  const name = qualifiedName(c);
  const args = c.at("(") ? c.parenthesizedList(annotationArgument) : [];
  const node: Annotation = { kind: "annotation", span: c.spanFrom(first), name, args };
  noteLegacyAnnotation(c, node);
  return node;
}

function annotationArgument(c: Cursor): Annotation["args"][number] {
  if (c.peek().text !== "=") return { value: annotationValue(c) };
  const name = c.identifier();
  c.advance();
  return { name, value: annotationValue(c) };
}

export function annotationValue(c: Cursor): AnnotationValue {
  return c.nested((): AnnotationValue => {
    if (c.at("@")) return annotation(c);
    if (!c.at("{")) return conditional(c);
    const first = c.token;
    const values = bracedList(c, annotationValue);
    return { kind: "values", span: c.spanFrom(first), values };
  }, erroneous);
}

/** `{ a, b, }` */
export function bracedList<Item>(c: Cursor, item: (cursor: Cursor) => Item): Item[] {
  const items: Item[] = [];
  c.expect("{");
  if (!c.accept(",")) {
    while (!c.at("}")) {
      items.push(item(c));
      if (!c.accept(",")) break;
    }
  }
  c.expect("}");
  return items;
}
