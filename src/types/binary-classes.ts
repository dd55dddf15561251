import {
  Access,
  type ClassDeclaration,
  type FieldDeclaration,
  type Library,
  type MethodDeclaration,
} from "../classpath/library.js";
import {
  parseClassSignature,
  parseFieldSignature,
  parseMethodSignature,
  type TypeParameterSignature,
  type TypeSignature,
} from "../classpath/signatures.js";
import type { Span } from "../source/source-file.js";
import { type ClassType, isReference, type JavaType, type TypeVariable } from "./model/java-type.js";
import type {
  ArithmeticMode,
  ClassSymbol,
  Constant,
  FieldSymbol,
  LocalSymbol,
  MethodSymbol,
  Modifier,
  Nullness,
  Ownership,
  Visibility,
} from "./model/symbols.js";
import { once } from "./once.js";

/** The symbols of a library's classes. Each is made once, and its parts on first use. */
export interface BinaryClasses {
  /** A top-level class, such as `java.util.Map`. Reach its members through `memberClass`. */
  topLevel(qualifiedName: string): ClassSymbol | undefined;
  /** A top-level or member class, such as `java.util.Map.Entry`. */
  find(qualifiedName: string): ClassSymbol | undefined;
}

export interface BinaryClassHooks {
  /** What a class's `.jml` file says. Called at most once for a class, when a property first depends on it. */
  overlayOf?(symbol: ClassSymbol): ClassOverlay | undefined;
  /** A top-level source class, which takes the place of the library's class of that name in signatures. */
  sourceClass?(qualifiedName: string): ClassSymbol | undefined;
}

export interface DeclarationOverlay {
  /** Added to those of the class file. */
  readonly modifiers?: Iterable<Modifier>;
  readonly specVisibility?: Visibility;
  readonly span?: Span;
  readonly codeMath?: ArithmeticMode;
  readonly specMath?: ArithmeticMode;
}

/**
 * Each function is called at most once for a symbol. It may read the symbol's `name`, `kind`, `visibility`,
 * `typeParameters` and types (its parameters' too), which never depend on an overlay.
 */
export interface ClassOverlay extends DeclarationOverlay {
  field?(symbol: FieldSymbol): FieldOverlay | undefined;
  method?(symbol: MethodSymbol): MethodOverlay | undefined;
  /** Ghost and model members. They follow those of the class file, which are passed in. */
  extraFields?(compiled: readonly FieldSymbol[]): readonly FieldSymbol[];
  extraMethods?(compiled: readonly MethodSymbol[]): readonly MethodSymbol[];
}

export interface FieldOverlay extends DeclarationOverlay {
  readonly nullness?: Nullness;
  readonly ownership?: Ownership;
}

export interface MethodOverlay extends DeclarationOverlay {
  readonly resultNullness?: Nullness;
  readonly resultOwnership?: Ownership;
  readonly parameters?: readonly Pick<LocalSymbol, "name" | "nullness" | "ownership" | "span">[];
}

export function binaryClasses(library: Library, hooks: BinaryClassHooks = {}): BinaryClasses {
  return new ClassLoader(library, hooks);
}

const NULLABLE: Nullness = { nonNull: false, nonNullElements: false };
const NON_NULL: Nullness = { nonNull: true, nonNullElements: false };

/** Stands for a type variable that a signature names and nothing declares. */
const MISSING: JavaType = { kind: "error" };

type TypeScope = (name: string) => TypeVariable | undefined;

class ClassLoader implements BinaryClasses {
  private readonly loaded = new Map<string, ClassSymbol | undefined>();

  constructor(
    private readonly library: Library,
    readonly hooks: BinaryClassHooks,
  ) {}

  topLevel(qualifiedName: string): ClassSymbol | undefined {
    const symbol = this.load(qualifiedName);
    return symbol?.nesting === "top" ? symbol : undefined;
  }

  find(qualifiedName: string): ClassSymbol | undefined {
    const dot = qualifiedName.lastIndexOf(".");
    const topLevel = this.topLevel(qualifiedName);
    if (topLevel || dot < 0) return topLevel;
    return this.find(qualifiedName.slice(0, dot))?.memberClass(qualifiedName.slice(dot + 1));
  }

  load(binaryName: string): ClassSymbol | undefined {
    if (!this.loaded.has(binaryName)) {
      const declaration = this.library.classDeclaration(binaryName);
      this.loaded.set(binaryName, declaration && new BinaryClass(declaration, this));
    }
    return this.loaded.get(binaryName);
  }

  /** The class that a signature means by a name. */
  resolve(binaryName: string): ClassSymbol | undefined {
    const [topLevel = "", ...members] = binaryName.split("$");
    const fromSource = members.reduce((outer, name) => outer?.memberClass(name), this.hooks.sourceClass?.(topLevel));
    return fromSource ?? this.load(binaryName);
  }

  typeOf(signature: TypeSignature, scope: TypeScope): JavaType {
    const typeOf = (part: TypeSignature): JavaType => this.typeOf(part, scope);
    switch (signature.kind) {
      case "class": {
        const symbol = this.resolve(signature.binaryName);
        if (!symbol) return { kind: "error", construct: `a use of ${signature.binaryName} without its class file` };
        const outer = signature.outer && typeOf(signature.outer);
        return { kind: "class", symbol, args: signature.args.map(typeOf), ...(outer?.kind === "class" && { outer }) };
      }
      case "array":
        return { kind: "array", element: typeOf(signature.element) };
      case "variable":
        return scope(signature.name) ?? MISSING;
      case "wildcard":
        if (signature.lower) return { kind: "wildcard", lower: typeOf(signature.lower) };
        return signature.upper ? { kind: "wildcard", upper: typeOf(signature.upper) } : { kind: "wildcard" };
      default:
        return signature;
    }
  }

  /** Bounds are read on first use, since they may mention the variables themselves. */
  typeVariables(parameters: readonly TypeParameterSignature[], scope: TypeScope): TypeVariable[] {
    return parameters.map((parameter) => {
      const bounds = once(() => parameter.bounds.map((bound) => this.typeOf(bound, scope)));
      return {
        kind: "variable",
        name: parameter.name,
        get bounds() {
          return bounds();
        },
      };
    });
  }
}

/** The properties that every symbol takes from its access flags and its overlay. */
abstract class BinarySymbol<Overlay extends DeclarationOverlay> {
  readonly visibility: Visibility;
  protected readonly overlay = once(() => this.findOverlay());
  private readonly allModifiers = once(() => new Set([...this.javaModifiers(), ...(this.overlay()?.modifiers ?? [])]));

  constructor(private readonly access: number) {
    this.visibility = this.flagsAmong("public", "protected", "private")[0] ?? "package";
  }

  protected abstract findOverlay(): Overlay | undefined;
  protected abstract javaModifiers(): Modifier[];

  protected has(flag: keyof typeof Access): boolean {
    return (this.access & Access[flag]) !== 0;
  }

  protected flagsAmong<Flag extends keyof typeof Access>(...flags: Flag[]): Flag[] {
    return flags.filter((flag) => this.has(flag));
  }

  get modifiers(): ReadonlySet<Modifier> {
    return this.allModifiers();
  }

  get specVisibility(): Visibility {
    return this.visibility === "public" ? "public" : (this.overlay()?.specVisibility ?? this.visibility);
  }

  get span(): Span | undefined {
    return this.overlay()?.span;
  }

  get codeMath(): ArithmeticMode | undefined {
    return this.overlay()?.codeMath;
  }

  get specMath(): ArithmeticMode | undefined {
    return this.overlay()?.specMath;
  }
}

class BinaryClass extends BinarySymbol<ClassOverlay> implements ClassSymbol {
  readonly kind: ClassSymbol["kind"];
  readonly name: string;
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly fromSource = false;
  readonly nesting: "top" | "member";
  readonly enclosing?: ClassSymbol;
  readonly isInner: boolean;
  readonly typeParameters: readonly TypeVariable[];
  readonly recordComponents: readonly string[];

  private readonly supertypes: () => readonly JavaType[];

  private readonly allFields = once(() => {
    const compiled = this.declaration.fields.map((field) => new BinaryField(field, this));
    return [...compiled, ...(this.overlay()?.extraFields?.(compiled) ?? [])];
  });

  private readonly allMethods = once(() => {
    const compiled = this.declaration.methods.map((method) => new BinaryMethod(method, this));
    return [...compiled, ...(this.overlay()?.extraMethods?.(compiled) ?? [])];
  });

  constructor(
    private readonly declaration: ClassDeclaration,
    readonly loader: ClassLoader,
  ) {
    super(declaration.access);
    const { binaryName, enclosing, recordComponents } = declaration;
    const dot = binaryName.lastIndexOf(".");
    this.kind = this.flagsAmong("annotation", "interface", "enum")[0] ?? (recordComponents ? "record" : "class");
    this.name = binaryName.slice((enclosing?.length ?? dot) + 1);
    this.packageName = binaryName.slice(0, Math.max(dot, 0));
    this.nesting = enclosing ? "member" : "top";
    this.enclosing = enclosing ? loader.load(enclosing) : undefined;
    this.qualifiedName = this.enclosing ? `${this.enclosing.qualifiedName}.${this.name}` : binaryName;
    this.isInner = this.nesting === "member" && !this.has("static");
    this.recordComponents = recordComponents ?? [];
    const signature = parseClassSignature(declaration.signature);
    this.typeParameters = loader.typeVariables(signature.typeParameters, this.scope);
    this.supertypes = once(() => signature.supertypes.map((type) => loader.typeOf(type, this.scope)));
  }

  readonly scope: TypeScope = (name) => {
    for (let owner: ClassSymbol | undefined = this; owner; owner = owner.enclosing) {
      const variable = owner.typeParameters.find((parameter) => parameter.name === name);
      if (variable) return variable;
    }
    return undefined;
  };

  get superclass(): ClassType | undefined {
    return this.has("interface") ? undefined : this.supertypes().slice(0, 1).find(isClassType);
  }

  get interfaces(): readonly ClassType[] {
    return this.supertypes().slice(1).filter(isClassType);
  }

  get permitted(): readonly ClassSymbol[] {
    return (this.declaration.permitted ?? []).flatMap((name) => this.loader.resolve(name) ?? []);
  }

  get fields(): readonly FieldSymbol[] {
    return this.allFields();
  }

  get methods(): readonly MethodSymbol[] {
    return this.allMethods();
  }

  get memberOverlays(): Pick<ClassOverlay, "field" | "method"> | undefined {
    return this.overlay();
  }

  memberClass(name: string): ClassSymbol | undefined {
    const member = this.loader.load(`${this.declaration.binaryName}$${name}`);
    return member?.enclosing === this ? member : undefined;
  }

  protected findOverlay(): ClassOverlay | undefined {
    return this.loader.hooks.overlayOf?.(this);
  }

  protected javaModifiers(): Modifier[] {
    const modifiers: Modifier[] = this.flagsAmong("static", "final", "abstract");
    return this.declaration.permitted ? [...modifiers, "sealed"] : modifiers;
  }
}

class BinaryField extends BinarySymbol<FieldOverlay> implements FieldSymbol {
  readonly kind = "field";
  readonly name: string;
  readonly isEnumConstant = this.has("enum");
  private readonly fieldType: () => JavaType;

  constructor(
    private readonly declaration: FieldDeclaration,
    readonly owner: BinaryClass,
  ) {
    super(declaration.access);
    this.name = declaration.name;
    this.fieldType = once(() => owner.loader.typeOf(parseFieldSignature(declaration.signature), owner.scope));
  }

  get type(): JavaType {
    return this.fieldType();
  }

  get nullness(): Nullness {
    if (!isReference(this.type)) return NULLABLE;
    if (this.isEnumConstant || this.constant !== undefined) return NON_NULL;
    return this.overlay()?.nullness ?? NULLABLE;
  }

  get ownership(): Ownership | undefined {
    return this.overlay()?.ownership;
  }

  get constant(): Constant | undefined {
    const text = this.declaration.constant;
    if (text === undefined || this.type.kind !== "primitive") return text;
    if (this.type.name === "boolean") return text !== "0";
    return this.type.name === "float" || this.type.name === "double" ? Number(text) : BigInt(text);
  }

  protected findOverlay(): FieldOverlay | undefined {
    return this.owner.memberOverlays?.field?.(this);
  }

  protected javaModifiers(): Modifier[] {
    return this.flagsAmong("static", "final", "volatile");
  }
}

type MethodShape = Pick<MethodSymbol, "typeParameters" | "parameters" | "resultType" | "thrown">;

class BinaryMethod extends BinarySymbol<MethodOverlay> implements MethodSymbol {
  readonly kind: MethodSymbol["kind"];
  readonly name: string;
  readonly isVarargs = this.has("varargs");
  private readonly shape = once(() => this.readShape());

  constructor(
    private readonly declaration: MethodDeclaration,
    readonly owner: BinaryClass,
  ) {
    super(declaration.access);
    this.kind = declaration.name === "<init>" ? "constructor" : "method";
    this.name = this.kind === "constructor" ? owner.name : declaration.name;
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.shape().typeParameters;
  }

  get parameters(): readonly LocalSymbol[] {
    return this.shape().parameters;
  }

  get resultType(): JavaType {
    return this.shape().resultType;
  }

  get thrown(): readonly JavaType[] {
    return this.shape().thrown;
  }

  get resultNullness(): Nullness {
    return this.overlay()?.resultNullness ?? NULLABLE;
  }

  get resultOwnership(): Ownership | undefined {
    return this.overlay()?.resultOwnership;
  }

  /** A class file does not tell a default constructor or a record's implicit accessor from a written one. */
  get isImplicit(): boolean {
    const { name, signature } = this.declaration;
    const header = name + signature.slice(0, signature.indexOf(")") + 1);
    return this.owner.kind === "enum" && (header === "values()" || header === "valueOf(Ljava/lang/String;)");
  }

  protected findOverlay(): MethodOverlay | undefined {
    return this.owner.memberOverlays?.method?.(this);
  }

  protected javaModifiers(): Modifier[] {
    const modifiers: Modifier[] = this.flagsAmong("static", "final", "abstract", "native", "synchronized");
    const isDefault = this.owner.kind === "interface" && !this.has("abstract") && !this.has("static");
    return isDefault ? [...modifiers, "default"] : modifiers;
  }

  private readShape(): MethodShape {
    const { loader } = this.owner;
    const signature = parseMethodSignature(this.declaration.signature);
    const scope: TypeScope = (name) => typeParameters.find((own) => own.name === name) ?? this.owner.scope(name);
    const typeParameters: TypeVariable[] = loader.typeVariables(signature.typeParameters, scope);
    return {
      typeParameters,
      parameters: signature.parameters.map((type, index) => this.parameter(loader.typeOf(type, scope), index)),
      resultType: loader.typeOf(signature.result, scope),
      thrown: signature.thrown.map((type) => loader.typeOf(type, scope)),
    };
  }

  private parameter(type: JavaType, index: number): LocalSymbol {
    const specified = () => this.overlay()?.parameters?.[index];
    return {
      kind: "local",
      role: "parameter",
      type,
      isFinal: false,
      get name() {
        return specified()?.name ?? `arg${index}`;
      },
      get nullness() {
        return specified()?.nullness ?? NULLABLE;
      },
      get ownership() {
        return specified()?.ownership;
      },
      get span() {
        return specified()?.span;
      },
    };
  }
}

function isClassType(type: JavaType): type is ClassType {
  return type.kind === "class";
}
