import { positionAt, type Span } from "../../source/source-file.js";
import { hasModifier, NO_MODIFIERS } from "../../syntax/tree/modifiers.js";
import { isInterface } from "../algebra/compatibility.js";
import type { Signature } from "../algebra/members.js";
import { ancestorsOf, classBounds } from "../algebra/substitution.js";
import { type ClassType, directSupertypes, ERROR, type JavaType, type TypeVariable } from "../model/java-type.js";
import type { ArithmeticMode, ClassSymbol, FieldSymbol, MethodSymbol, Modifier, Visibility } from "../model/symbols.js";
import { once } from "../once.js";
import type * as syntax from "../syntax-tree.js";
import { type EventHeader, resolveEventHeader } from "./event-header.js";
import { qualify } from "./file-scope.js";
import {
  anonymousConstructor,
  defaultConstructor,
  enumConstant,
  enumMethods,
  recordMethods,
} from "./implicit-members.js";
import {
  defaultsOf,
  type Marks,
  modifiersOf,
  NULLABLE,
  readMarks,
  specVisibilityOf,
  writtenVisibility,
} from "./modifiers.js";
import { enclosingClasses, enter, type Site, staticIf } from "./site.js";
import { isMethodDeclaration, SourceField, SourceMethod } from "./source-members.js";
import { objectType, resolveSupertypes, type Supertypes } from "./supertypes.js";
import { declareTypeParameters, resolveType } from "./type-resolution.js";

/** What `new T(…) { … }` says about its class. */
export interface AnonymousOrigin {
  readonly supertype: ClassType;
  readonly superConstructor: Signature;
  /** The type of the superclass's enclosing instance, if it needs one. */
  readonly outer?: JavaType;
}

/** A class or event of the given files. All that depends on other classes is resolved on first use. */
export class SourceClass implements ClassSymbol {
  readonly kind: ClassSymbol["kind"];
  readonly name: string;
  readonly span: Span;
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly fromSource = true;
  readonly enclosing?: ClassSymbol;
  readonly isInner: boolean;
  readonly visibility: Visibility;
  readonly typeParameters: readonly TypeVariable[];
  readonly recordComponents: readonly string[];
  readonly members: readonly syntax.Member[];
  readonly memberClasses: readonly SourceClass[];

  private readonly isStatic: boolean;
  /** Where the supertypes are written. */
  private readonly header: Site;
  private readonly lazyMarks = once(() => readMarks(this.outside, this.declaration.modifiers));
  private readonly lazyBody = once(() => this.enterBody());
  private readonly lazyModifiers = once(() => this.readModifiers());
  private readonly lazyFields = once(() => this.declareFields());
  private readonly lazyMethods = once(() => this.declareMethods());
  private readonly lazyPermitted = once(() => this.findPermitted());
  private readonly lazyEvent = once(() => this.readEvent());
  private readonly supertypes = once<Supertypes>(
    () => this.readSupertypes(),
    () => ({ interfaces: [] }),
  );

  constructor(
    readonly declaration: syntax.TypeDeclaration,
    private readonly outside: Site,
    readonly nesting: ClassSymbol["nesting"],
    readonly origin?: AnonymousOrigin,
  ) {
    const [around] = enclosingClasses(outside);
    const inInterface = nesting === "member" && around !== undefined && isInterface(around.symbol);
    const node = declaration.kind === "class" ? declaration : undefined;
    this.kind = node?.form ?? "event";
    this.name = declaration.name.name;
    this.span = declaration.name.span;
    this.packageName = outside.file.packageName;
    this.enclosing = around?.symbol;
    this.qualifiedName = qualify(this.enclosing?.qualifiedName ?? this.packageName, this.name);
    this.isStatic =
      nesting !== "top" && (this.kind !== "class" || inInterface || hasModifier(declaration.modifiers, "static"));
    this.isInner = !this.isStatic && around?.hasInstance === true;
    this.visibility = writtenVisibility(declaration.modifiers) ?? (inInterface ? "public" : "package");
    this.recordComponents = node?.components.map((component) => component.name.name) ?? [];
    this.members = node?.members ?? [];

    const named = nesting === "local" ? enter(outside, { kind: "localClass", symbol: this }) : outside;
    const start = staticIf(named, this.isStatic);
    this.typeParameters = declareTypeParameters(start, node?.typeParameters ?? []);
    this.header = enter(start, { kind: "typeParameters", variables: this.typeParameters });
    const inside = enter(this.header, { kind: "class", symbol: this });
    this.memberClasses = this.members
      .filter((member) => member.kind === "class" || member.kind === "event")
      .map((member) => new SourceClass(member, inside, "member"));
    outside.sink.addClass(this);
  }

  /** Inside the braces. */
  get site(): Site {
    return this.lazyBody();
  }

  get marks(): Marks {
    return this.lazyMarks();
  }

  get modifiers(): ReadonlySet<Modifier> {
    return this.lazyModifiers();
  }

  get specVisibility(): Visibility {
    return specVisibilityOf(this.marks, this.visibility);
  }

  get codeMath(): ArithmeticMode | undefined {
    return this.site.defaults.codeMath;
  }

  get specMath(): ArithmeticMode | undefined {
    return this.site.defaults.specMath;
  }

  get coqBinding(): ClassSymbol["coqBinding"] {
    return this.marks.coqBinding;
  }

  get options(): ClassSymbol["options"] {
    return this.site.defaults.options;
  }

  get waivers(): ClassSymbol["waivers"] {
    return this.site.file.waivers;
  }

  get superclass(): ClassType | undefined {
    return this.supertypes().superclass;
  }

  get interfaces(): readonly ClassType[] {
    return this.supertypes().interfaces;
  }

  get isIncomplete(): boolean {
    return this.supertypes().isIncomplete === true;
  }

  get permitted(): readonly ClassSymbol[] {
    return this.lazyPermitted();
  }

  get fields(): readonly FieldSymbol[] {
    return this.lazyFields();
  }

  get methods(): readonly MethodSymbol[] {
    return this.lazyMethods();
  }

  get event(): EventHeader | undefined {
    return this.lazyEvent();
  }

  memberClass(name: string): ClassSymbol | undefined {
    return this.memberClasses.find((member) => member.name === name);
  }

  private enterBody(): Site {
    const outer =
      this.nesting === "member" && this.enclosing instanceof SourceClass ? this.enclosing.site : this.outside;
    const defaults = defaultsOf(this.marks, outer.defaults);
    const isSpec = outer.isSpec || this.marks.names.has("model");
    return enter({ ...this.header, defaults, isSpec }, { kind: "class", symbol: this });
  }

  private readModifiers(): ReadonlySet<Modifier> {
    const constants = this.declaration.kind === "class" ? this.declaration.constants : [];
    const hasSubclasses = constants.some(({ body }) => body);
    return modifiersOf(this.marks, {
      static: this.isStatic,
      abstract: isInterface(this) || (hasSubclasses && constants.every(({ body }) => body)),
      final: this.kind === "record" || (this.kind === "enum" && !hasSubclasses),
      skipesc: this.site.defaults.isSkipped,
    });
  }

  private readSupertypes(): Supertypes {
    const supertype = this.origin?.supertype;
    if (!supertype) return resolveSupertypes(this.header, this, this.declaration);
    if (!isInterface(supertype.symbol)) return { superclass: supertype, interfaces: [] };
    return { superclass: objectType(this.header), interfaces: [supertype] };
  }

  private findPermitted(): readonly ClassSymbol[] {
    if (this.declaration.kind === "event" || !this.modifiers.has("sealed")) return [];
    const { permitted } = this.declaration;
    if (permitted.length > 0) {
      return permitted.flatMap((node) => classBounds(resolveType(this.header, node))).map((type) => type.symbol);
    }
    const withMembers = (symbol: ClassSymbol): ClassSymbol[] =>
      symbol instanceof SourceClass ? [symbol, ...symbol.memberClasses.flatMap(withMembers)] : [];
    return this.outside.file.topLevelClasses
      .flatMap(withMembers)
      .filter((symbol) => directSupertypes(symbol).some((parent) => parent.symbol === this));
  }

  private declareFields(): readonly FieldSymbol[] {
    if (this.declaration.kind === "event") return [];
    const variables = this.members.flatMap((member) => (member.kind === "field" ? member.variables : []));
    return [
      ...this.declaration.constants.map((constant) => enumConstant(this, constant)),
      ...this.declaration.components.map((component) => new SourceField(component, this, this.site, true)),
      ...variables.map((variable) => new SourceField(variable, this, this.site)),
    ];
  }

  private declareMethods(): readonly MethodSymbol[] {
    if (this.declaration.kind === "event") return [];
    const { components } = this.declaration;
    const { world } = this.site;
    const written = this.members
      .filter(isMethodDeclaration)
      .map((member) => new SourceMethod(member, this, this.site, components));
    if (this.origin) return [anonymousConstructor(this, this.origin.superConstructor, this.origin.outer), ...written];
    if (isInterface(this)) return written;
    if (this.kind === "record") {
      return [...written, ...recordMethods(world, this, components.at(-1)?.isVarargs ?? false, written)];
    }
    return [
      ...defaultConstructor(this, written),
      ...written,
      ...(this.kind === "enum" ? enumMethods(world, this) : []),
    ];
  }

  private readEvent(): EventHeader | undefined {
    if (this.declaration.kind !== "event") return undefined;
    const parent = this.superclass?.symbol;
    return resolveEventHeader(this.site, this.declaration, parent instanceof SourceClass ? parent.event : undefined);
  }
}

/** An anonymous class is named after its supertype and its line, as in `Runnable$12`. */
export function anonymousClass(
  site: Site,
  name: syntax.Identifier,
  members: readonly syntax.Member[],
  origin: AnonymousOrigin,
): SourceClass {
  const declaration: syntax.ClassDeclaration = {
    kind: "class",
    form: "class",
    span: name.span,
    modifiers: NO_MODIFIERS,
    name: { name: `${name.name}$${positionAt(name.span.file, name.span.start).line}`, span: name.span },
    typeParameters: [],
    interfaces: [],
    permitted: [],
    components: [],
    constants: [],
    members,
  };
  return new SourceClass(declaration, site, "anonymous", origin);
}

export function eventHeaderOf(symbol: ClassSymbol): EventHeader {
  const header = symbol instanceof SourceClass ? symbol.event : undefined;
  return header ?? { context: [], resultType: ERROR, resultNullness: NULLABLE, thrown: [] };
}

/** Whether a supertype failed to resolve, so that a missing member needs no error of its own. */
export function mayLackMembers(type: JavaType): boolean {
  const ancestors = classBounds(type).flatMap((bound) => ancestorsOf(bound.symbol));
  const isUnbounded = type.kind === "variable" && type.bounds.some((bound) => bound.kind === "error");
  return isUnbounded || ancestors.some((symbol) => symbol instanceof SourceClass && symbol.isIncomplete);
}
