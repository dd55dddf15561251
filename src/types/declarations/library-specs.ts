import type { Library } from "../../classpath/library.js";
import type { SourceFile } from "../../source/source-file.js";
import { type Outline, outline } from "../../syntax/outline.js";
import { parse } from "../../syntax/parse.js";
import { bind, substitute } from "../algebra/substitution.js";
import { sameType } from "../algebra/subtyping.js";
import type { ClassOverlay, DeclarationOverlay } from "../binary/overlays.js";
import { isJdkClass } from "../model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../model/symbols.js";
import { memoize, once } from "../once.js";
import type * as syntax from "../syntax-tree.js";
import { isSpecificationOnly, memberText } from "./access.js";
import { FileScope } from "./file-scope.js";
import { haveSameErasure } from "./implicit-members.js";
import { defaultsOf, modifiersOf, readMarks, specVisibilityOf } from "./modifiers.js";
import { enter, QUIET, type Sink, type Site, staticIf, type World } from "./site.js";
import { isMethodDeclaration, SourceField, SourceMethod } from "./source-members.js";

/** A library class's declaration in its `.jml` file. */
export class SpecifiedClass {
  readonly site: Site;
  readonly members: readonly syntax.Member[];
  readonly overlay: ClassOverlay;

  private readonly fields = once(() =>
    this.members
      .flatMap((member) => (member.kind === "field" ? member.variables : []))
      .map((variable) => new SourceField(variable, this.symbol, this.site)),
  );

  private readonly declarations: readonly syntax.MethodDeclaration[];
  private readonly read = memoize((node: syntax.MethodDeclaration) => new SourceMethod(node, this.symbol, this.site));

  private readonly named = memoize((name: string) => [
    ...this.declarations.filter((node) => node.name.name === name && !isModel(node)),
    ...this.deferred(name).filter(isMethodDeclaration),
  ]);

  constructor(
    readonly symbol: ClassSymbol,
    declaration: syntax.ClassDeclaration,
    outside: Site,
    readonly deferred: Outline["deferred"],
  ) {
    const marks = readMarks(outside, declaration.modifiers);
    const defaults = defaultsOf(marks, outside.defaults);
    this.members = declaration.members;
    this.declarations = this.members.filter(isMethodDeclaration);
    this.site = enter(
      staticIf({ ...outside, defaults }, !symbol.isInner),
      { kind: "typeParameters", variables: agreedTypeParameters(symbol, declaration, outside.sink) },
      { kind: "class", symbol },
    );

    this.overlay = {
      ...defaults,
      modifiers: jmlModifiers(modifiersOf(marks)),
      specVisibility: specVisibilityOf(marks, symbol.visibility),
      span: declaration.name.span,
      field: (field) => {
        const written = this.fields().find((each) => each.name === field.name && !isSpecificationOnly(each));
        return written && { ...overlayOf(written), nullness: written.nullness, ownership: written.ownership };
      },
      method: (method) => {
        const written = this.methodFor(method);
        return written && { ...written, ...overlayOf(written) };
      },
      extraFields: (compiled) =>
        this.fields().filter(
          (field) =>
            isSpecificationOnly(field) || (isInternal(field) && !compiled.some(({ name }) => name === field.name)),
        ),
      extraMethods: () => this.declarations.filter(isModel).map(this.read),
    };
  }

  /** What the file says of a compiled method. */
  methodFor(method: MethodSymbol): SourceMethod | undefined {
    return this.named(method.name)
      .filter((node) => node.parameters.length === method.parameters.length)
      .map(this.read)
      .find((written) => haveSameErasure(written, method));
  }

  /** Reports each declaration that is not in the class file, or that disagrees with it. */
  checkAgreement(): void {
    const { sink } = this.site;
    const where = this.symbol.qualifiedName;
    for (const field of this.fields().filter((each) => !isSpecificationOnly(each))) {
      const compiled = this.symbol.fields.find((each) => each.name === field.name);
      if (!compiled) sink.error(field.span, `${where} has no field ${field.name}`);
      else if (!sameType(field.type, compiled.type) || !agreeOnStatic(field, compiled)) {
        sink.error(field.span, `field ${field.name} is declared differently in ${where}`);
      }
    }
    for (const method of this.declarations.filter((node) => !isModel(node)).map(this.read)) {
      const compiled = this.symbol.methods.find((each) => haveSameErasure(each, method));
      const result = substitute(method.resultType, bind(method.typeParameters, compiled?.typeParameters ?? []));
      if (!compiled && isInternal(method)) continue;
      if (!compiled) sink.error(method.span, `${where} has no ${method.kind} ${memberText(method)}`);
      else if (this.methodFor(compiled) !== method) sink.error(method.span, `${memberText(method)} is specified twice`);
      else if (!sameType(result, compiled.resultType) || !agreeOnStatic(method, compiled)) {
        sink.error(method.span, `${memberText(method)} is declared differently in ${where}`);
      }
    }
    for (const member of this.members) {
      if (member.kind !== "class") continue;
      const compiled = this.symbol.memberClass(member.name.name);
      if (compiled) sink.addClass(compiled);
      else sink.error(member.name.span, `${where} has no member class ${member.name.name}`);
    }
  }
}

/** The class's own type variables. The file must call them what the class file does. */
function agreedTypeParameters(
  symbol: ClassSymbol,
  declaration: syntax.ClassDeclaration,
  sink: Sink,
): ClassSymbol["typeParameters"] {
  const expected = symbol.typeParameters.map(({ name }) => name).join(", ");
  if (declaration.typeParameters.map(({ name }) => name.name).join(", ") !== expected) {
    sink.error(declaration.name.span, `the type parameters of ${symbol.name} are <${expected}>`);
  }
  return symbol.typeParameters;
}

/** The JDK's index has no private or package members, so a file's word is taken for those. */
function isInternal({ owner, visibility }: FieldSymbol | MethodSymbol): boolean {
  return isJdkClass(owner) && (visibility === "private" || visibility === "package");
}

function isModel(node: syntax.MethodDeclaration): boolean {
  return node.modifiers.keywords.some((keyword) => keyword.name === "model");
}

function agreeOnStatic(a: FieldSymbol | MethodSymbol, b: FieldSymbol | MethodSymbol): boolean {
  return a.modifiers.has("static") === b.modifiers.has("static");
}

/** Java's modifiers come from the class file. */
function jmlModifiers(modifiers: ClassSymbol["modifiers"]): DeclarationOverlay["modifiers"] {
  return (["pure", "no_state", "helper", "inline"] as const).filter((modifier) => modifiers.has(modifier));
}

function overlayOf({ modifiers, specVisibility, span }: SourceField | SourceMethod): DeclarationOverlay {
  return { modifiers: jmlModifiers(modifiers), specVisibility, span };
}

/** Finds a library class's specification, reading its `.jml` file on first use. */
export function librarySpecs(
  library: Library,
  world: World,
  sinkFor: (topLevel: ClassSymbol) => Sink,
): (symbol: ClassSymbol) => SpecifiedClass | undefined {
  const readFile = (symbol: ClassSymbol): Pick<SpecifiedClass, "site" | "members" | "deferred"> | undefined => {
    const text = library.specificationOf(symbol.qualifiedName);
    if (!text) return undefined;
    const sink = sinkFor(symbol);
    const { unit, deferred } = sink === QUIET ? outline(text) : parseInFull(text, sink);
    const file = new FileScope(unit, world);
    file.declare(symbol);
    sink.later(() => file.checkImports(sink));
    return {
      site: { world, sink, file, defaults: { isNullable: false }, isSpec: true },
      members: unit.types,
      deferred,
    };
  };
  const specified = memoize((symbol: ClassSymbol): SpecifiedClass | undefined => {
    const around = symbol.enclosing ? specified(symbol.enclosing) : readFile(symbol);
    const declaration = around?.members.find((member) => member.kind === "class" && member.name.name === symbol.name);
    return around && declaration?.kind === "class"
      ? new SpecifiedClass(symbol, declaration, around.site, around.deferred)
      : undefined;
  });
  return specified;
}

function parseInFull(file: SourceFile, sink: Sink): Outline {
  const { unit, diagnostics } = parse(file);
  for (const each of diagnostics) if (each.severity === "error") sink.error(each.span, each.message);
  return { unit, deferred: () => [] };
}
