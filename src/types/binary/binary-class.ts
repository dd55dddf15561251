import type { ClassDeclaration } from "../../classpath/library.js";
import { parseClassSignature } from "../../classpath/signatures.js";
import type { ClassType, JavaType, TypeVariable } from "../model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol, Modifier } from "../model/symbols.js";
import { once } from "../once.js";
import { AnnotatedScope } from "./annotated-nullness.js";
import { BinaryField, BinaryMethod } from "./binary-members.js";
import { BinarySymbol } from "./binary-symbol.js";
import type { ClassLoader, TypeScope } from "./class-loader.js";
import type { ClassOverlay } from "./overlays.js";

export class BinaryClass extends BinarySymbol<ClassOverlay> implements ClassSymbol {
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
  readonly annotated: AnnotatedScope;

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
    const around =
      this.enclosing instanceof BinaryClass
        ? this.enclosing.annotated
        : new AnnotatedScope(declaration.surroundingAnnotations);
    this.annotated = new AnnotatedScope(declaration.annotations, this.typeParameters, around);
    this.supertypes = once(() => {
      const types = signature.supertypes.map((type) => loader.typeOf(type, this.scope));
      for (const { symbol } of types.filter(isClassType)) loader.hooks.onInherit?.(this, symbol);
      return types;
    });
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

  /** Empty if one is missing, since the rest would pass for all of them. The class then counts as not sealed. */
  get permitted(): readonly ClassSymbol[] {
    const names = this.declaration.permitted ?? [];
    const found = names.flatMap((name) => this.loader.resolve(name) ?? []);
    return found.length === names.length ? found : [];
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
    return this.permitted.length > 0 ? [...modifiers, "sealed"] : modifiers;
  }
}

function isClassType(type: JavaType): type is ClassType {
  return type.kind === "class";
}
