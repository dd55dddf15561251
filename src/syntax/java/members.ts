import type { Cursor } from "../cursor.js";
import { atClassClause, classClause } from "../jml/class-clauses.js";
import { endClause } from "../jml/clauses.js";
import { SpecReader } from "../jml/method-specs.js";
import { isJmlKeyword, suggestion } from "../jml/words.js";
import { atClassDeclaration, atMethodDeclaration } from "../lookahead.js";
import { atBinding, atEventKeyword, binding, eventDeclaration } from "../ptolemy/events.js";
import { recover } from "../recovery.js";
import type { ClassDeclaration, Member } from "../tree/declarations.js";
import { hasModifier, type Modifiers } from "../tree/modifiers.js";
import type { Identifier } from "../tree/names.js";
import { atClosingBrace, block, braced } from "./blocks.js";
import { classDeclaration } from "./classes.js";
import { atConstructor, constructorDeclaration, methodDeclaration } from "./methods.js";
import { checkedModifiers } from "./modifier-placement.js";
import { ModifierList, withModifier } from "./modifiers.js";
import { typeOrVoid, typeParameters } from "./types.js";
import { declarators, rejectGhostInJava } from "./variables.js";

/** The class whose members are being read. An anonymous one has neither a name nor a form. */
export interface Owner {
  readonly name?: string;
  readonly form?: ClassDeclaration["form"];
  /** The members are those of a file, where only types belong. */
  readonly isFile?: boolean;
}

export function classBody(c: Cursor, owner: Owner): Member[] {
  return braced(c, () => memberList(c, owner));
}

/** The members up to the closing brace. */
export function memberList(c: Cursor, owner: Owner): Member[] {
  return c.within({ algorithm: undefined }, () => new MemberReader(c, owner).readAll());
}

/** Gathers the modifiers and the specification before each member, which may be spread over Java and JML. */
class MemberReader {
  private readonly members: Member[] = [];
  private modifiers = new ModifierList();
  private spec = new SpecReader();
  /** The fields that an `in` clause here would be about. */
  private fields: readonly Identifier[] = [];

  constructor(
    private readonly c: Cursor,
    private readonly owner: Owner,
  ) {}

  readAll(): Member[] {
    const { c } = this;
    while (!atClosingBrace(c)) {
      const start = c.index;
      this.step();
      if (!c.failed) continue;
      [this.modifiers, this.spec] = [new ModifierList(), new SpecReader()];
      c.doubtStructure();
      recover(c, start);
    }
    this.rejectSpec();
    if (!this.modifiers.isEmpty) c.missing("a declaration expected after these modifiers");
    return this.members;
  }

  private step(): void {
    const { c, modifiers } = this;
    if (c.token.inJml && (c.accept(";") || this.spec.read(c) || modifiers.readBeforeSemicolon(c))) return;
    // The lexer has reported an invalid token, and it starts no member.
    if (this.owner.isFile && c.atKind("invalid")) c.advance();
    else if (atClassClause(c)) this.clause();
    else if (modifiers.isEmpty && c.accept(";")) this.rejectSpec();
    else if (!modifiers.read(c)) this.member();
  }

  private member(): void {
    const { c } = this;
    const member = c.nested(
      () => this.declaration(),
      () => undefined,
    );
    if (member && (!c.failed || member.kind === "field")) this.members.push(member);
    this.fields = member?.kind === "field" ? member.variables.map((variable) => variable.name) : [];
  }

  private clause(): void {
    const { c } = this;
    if (c.token.text.endsWith("initializer")) this.spec = new SpecReader();
    else this.rejectSpec();
    const clause = classClause(c, checkedModifiers(c, this.modifiers.take(c), "clause"), this.fields);
    if (!c.failed) this.members.push(clause);
  }

  private declaration(): Member | undefined {
    const { c } = this;
    const first = c.token;
    const own = this.ownModifiers();
    if (c.at("import") || c.at("package")) c.fail(`'${first.text}' must come before the file's declarations`);
    if (c.at("{")) return this.initializer(own);
    if (atBinding(c) || atClassDeclaration(c)) {
      this.rejectSpec();
      if (!atBinding(c)) return classDeclaration(c, checkedModifiers(c, this.asModel(own), "class"));
      checkedModifiers(c, own, "none");
      return binding(c);
    }
    const generic = typeParameters(c);
    const head = () => ({ first, modifiers: this.asModel(own), spec: this.takeSpec(), typeParameters: generic });
    if (atConstructor(c, this.owner)) return constructorDeclaration(c, head(), this.owner);
    const type = typeOrVoid(c);
    if (atEventKeyword(c)) {
      this.rejectSpec();
      return eventDeclaration(c, checkedModifiers(c, own, "event"), type);
    }
    if (c.peek().text === "(" || generic.length > 0 || type.kind === "void") return methodDeclaration(c, head(), type);
    const isUnmarked = first.inJml && !hasModifier(own, "model");
    const marked = isUnmarked ? withModifier(own, "ghost", type.span) : own;
    const variables = declarators(c, marked, type);
    if (first.inJml) endClause(c);
    else c.expect(";");
    this.rejectSpec();
    checkedModifiers(c, own, "field");
    return { kind: "field", span: c.spanFrom(first), variables };
  }

  /** Whatever is declared in a JML comment must say so, since otherwise it is more likely a misspelt clause. */
  private ownModifiers(): Modifiers {
    const { c } = this;
    const own = this.modifiers.take(c);
    rejectGhostInJava(c, own);
    const isMarked = hasModifier(own, "ghost") || hasModifier(own, "model");
    if (!c.token.inJml || isMarked || c.context.isModelCode) return own;
    const { text, kind } = c.token;
    const hint = kind === "name" ? suggestion(text) : "";
    if (isJmlKeyword(text)) c.fail(`'${text}' is not allowed here`);
    else if (hint) c.fail(`unknown JML keyword '${text}'${hint}`);
    else if (hasModifier(own, "no_state") && atMethodDeclaration(c)) return own;
    else if (kind === "name" && !/^[A-Z]/.test(text)) c.fail(`unknown JML keyword '${text}'`);
    else if (kind === "symbol" && text !== "<") c.fail("illegal start of a JML clause");
    else c.fail("a declaration in a JML comment must be marked 'ghost' or 'model'");
    return own;
  }

  private asModel(own: Modifiers): Modifiers {
    const { c } = this;
    return c.token.inJml ? withModifier(own, "model", c.spanOf(c.token)) : own;
  }

  private initializer(own: Modifiers): Member {
    const { c } = this;
    const { pending } = this.spec;
    if (pending) this.members.push({ kind: "unsupported", span: pending, construct: "an initializer's specification" });
    this.spec = new SpecReader();
    checkedModifiers(c, own, "initializer");
    const isStatic = hasModifier(own, "static");
    const { form } = this.owner;
    if (form === "interface" || form === "annotation" || (form === "record" && !isStatic)) {
      c.report(c.spanOf(c.token), "an initializer is not allowed here");
    }
    const body = block(c);
    return { kind: "initializer", span: body.span, isStatic, body };
  }

  private takeSpec(): ReturnType<SpecReader["finish"]> {
    const spec = this.spec.finish(this.c);
    this.spec = new SpecReader();
    return spec;
  }

  private rejectSpec(): void {
    const { pending } = this.spec;
    if (!pending) return;
    this.c.report(pending, "a method specification must be followed by a method or a constructor");
    this.spec = new SpecReader();
  }
}
