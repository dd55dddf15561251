import type { FieldDeclaration, MethodDeclaration } from "../../classpath/library.js";
import { parseFieldSignature, parseMethodSignature } from "../../classpath/signatures.js";
import { NULLABLE } from "../declarations/modifiers.js";
import { isReference, type JavaType, type TypeVariable } from "../model/java-type.js";
import type {
  Constant,
  FieldSymbol,
  LocalSymbol,
  MethodSymbol,
  Modifier,
  Nullness,
  Ownership,
} from "../model/symbols.js";
import { once } from "../once.js";
import { AnnotatedScope } from "./annotated-nullness.js";
import type { BinaryClass } from "./binary-class.js";
import { BinarySymbol } from "./binary-symbol.js";
import type { TypeScope } from "./class-loader.js";
import type { FieldOverlay, MethodOverlay } from "./overlays.js";

const NON_NULL: Nullness = { nonNull: true, nonNullElements: false };

export class BinaryField extends BinarySymbol<FieldOverlay> implements FieldSymbol {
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
    return this.owner.annotated.promised(this.type, this.declaration.annotations, this.overlay()?.nullness);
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

export class BinaryMethod extends BinarySymbol<MethodOverlay> implements MethodSymbol {
  readonly kind: MethodSymbol["kind"];
  readonly name: string;
  readonly isVarargs = this.has("varargs");
  private readonly shape = once(() => this.readShape());
  private readonly annotated = once(
    () => new AnnotatedScope(this.declaration.annotations, this.typeParameters, this.owner.annotated),
  );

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
    return this.annotated().promised(this.resultType, this.declaration.annotations, this.overlay()?.resultNullness);
  }

  get resultOwnership(): Ownership | undefined {
    return this.overlay()?.resultOwnership;
  }

  get hasDefaultValue(): boolean {
    return this.declaration.hasDefaultValue ?? false;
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
    // The compiler writes a record's `equals` with no annotation, and every `equals` takes null.
    const isEquals = this.name === "equals" && this.declaration.signature === "(Ljava/lang/Object;)Z";
    const demanded = () =>
      isEquals ? NULLABLE : this.annotated().demanded(type, this.declaration.parameterAnnotations?.[index]);
    return {
      kind: "local",
      role: "parameter",
      type,
      isFinal: false,
      get name() {
        return specified()?.name ?? `arg${index}`;
      },
      get nullness() {
        return specified()?.nullness ?? demanded();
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
