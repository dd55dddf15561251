import type { Span } from "../../source/source-file.js";
import { hasModifier } from "../../syntax/tree/modifiers.js";
import { isInterface } from "../algebra/compatibility.js";
import { redeclaredBy } from "../algebra/members.js";
import { canBeConstant } from "../constants.js";
import type { JavaType, TypeVariable } from "../model/java-type.js";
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
} from "../model/symbols.js";
import { once } from "../once.js";
import type * as syntax from "../syntax-tree.js";
import {
  declaredNullness,
  defaultNullness,
  defaultsOf,
  type Marks,
  modifiersOf,
  nullnessOf,
  readMarks,
  specVisibilityOf,
  writtenNullness,
  writtenVisibility,
} from "./modifiers.js";
import { readOwnership } from "./ownership.js";
import { enter, type Site, staticIf } from "./site.js";
import { declareTypeParameters, resolveThrowable, resolveType, resolveValueType } from "./type-resolution.js";

/** A field that is written out, in a source file or as a ghost or model field of a library class. */
export class SourceField implements FieldSymbol {
  readonly kind = "field";
  readonly name: string;
  readonly span: Span;
  readonly modifiers: ReadonlySet<Modifier>;
  readonly visibility: Visibility;
  readonly specVisibility: Visibility;
  readonly type: JavaType;
  readonly nullness: Nullness;
  readonly ownership?: Ownership;
  readonly hasReadonlyElements?: boolean;
  readonly isEnumConstant = false;
  /** Where its initialiser stands. */
  readonly site: Site;
  private readonly value: () => Constant | undefined;

  constructor(
    readonly declaration: syntax.Variable,
    readonly owner: ClassSymbol,
    body: Site,
    isComponent = false,
  ) {
    const marks = readMarks(body, declaration.modifiers);
    const isSpec = marks.names.has("ghost") || marks.names.has("model");
    const inInterface = isInterface(owner);
    this.name = declaration.name.name;
    this.span = declaration.name.span;
    this.modifiers = modifiersOf(marks, {
      static: inInterface && !marks.names.has("instance"),
      final: isComponent || (inInterface && !isSpec),
    });
    const unwritten = isComponent ? "private" : inInterface ? "public" : "package";
    this.visibility = writtenVisibility(declaration.modifiers) ?? unwritten;
    this.specVisibility = isComponent ? "public" : specVisibilityOf(marks, this.visibility);
    this.site = staticIf({ ...body, isSpec: body.isSpec || isSpec }, this.modifiers.has("static"));
    this.type = resolveValueType(this.site, declaration.type);
    this.nullness = declaredNullness(this.site, marks, declaration.type, this.type);
    const owned = readOwnership(this.site, declaration.type, this.type, declaration.modifiers);
    this.ownership = owned.ownership;
    this.hasReadonlyElements = owned.hasReadonlyElements;
    const initializer = this.modifiers.has("final") && canBeConstant(this.type) ? declaration.value : undefined;
    this.value = once(
      () => initializer && body.world.evaluate(this.site, initializer, this.type),
      () => undefined,
    );
  }

  get constant(): Constant | undefined {
    return this.value();
  }
}

/** A method or constructor that is written out, in a source file or a `.jml` file. */
export class SourceMethod implements MethodSymbol {
  readonly kind: MethodSymbol["kind"];
  readonly name: string;
  readonly span: Span;
  readonly marks: Marks;
  readonly modifiers: ReadonlySet<Modifier>;
  readonly visibility: Visibility;
  readonly specVisibility: Visibility;
  readonly typeParameters: readonly TypeVariable[];
  readonly parameters: readonly LocalSymbol[];
  readonly isVarargs: boolean;
  readonly resultType: JavaType;
  readonly resultNullness: Nullness;
  readonly resultOwnership?: Ownership;
  readonly resultHasReadonlyElements?: boolean;
  readonly isImplicit = false;
  readonly codeMath?: ArithmeticMode;
  readonly specMath?: ArithmeticMode;
  readonly options?: MethodSymbol["options"];
  readonly coqBinding?: MethodSymbol["coqBinding"];
  /** Inside the method, but without its parameters. */
  readonly site: Site;
  private readonly thrownTypes: () => readonly JavaType[];

  /** `components` are those of the record, for a compact constructor. */
  constructor(
    readonly declaration: syntax.MethodDeclaration,
    readonly owner: ClassSymbol,
    body: Site,
    components: readonly syntax.Parameter[] = [],
  ) {
    const { modifiers, name } = declaration;
    this.marks = readMarks(body, modifiers);
    this.kind = declaration.kind;
    this.name = this.kind === "constructor" ? owner.name : name.name;
    this.span = name.span;
    const defaults = defaultsOf(this.marks, body.defaults);
    const isSpec = body.isSpec || this.marks.names.has("model");
    const hasOwnBody = (["default", "static", "private"] as const).some((each) => hasModifier(modifiers, each));
    this.modifiers = modifiersOf(this.marks, {
      abstract: isInterface(owner) && !hasOwnBody && !declaration.body,
      pure: owner.modifiers.has("pure"),
      skipesc: defaults.isSkipped,
    });
    const isEnumConstructor = owner.kind === "enum" && this.kind === "constructor";
    const unwritten = isInterface(owner) ? "public" : isEnumConstructor ? "private" : "package";
    this.visibility = writtenVisibility(modifiers) ?? unwritten;
    this.specVisibility = specVisibilityOf(this.marks, this.visibility);
    this.codeMath = defaults.codeMath;
    this.specMath = defaults.specMath;
    this.options = defaults.options;
    this.coqBinding = this.marks.coqBinding;

    const outside = staticIf({ ...body, defaults, isSpec }, this.modifiers.has("static"));
    this.typeParameters = declareTypeParameters(outside, declaration.typeParameters);
    this.site = enter(outside, { kind: "typeParameters", variables: this.typeParameters });
    const parameters = declaration.isCompact ? components : declaration.parameters;
    this.parameters = parameters.map((parameter, index) => this.parameter(parameter, index));
    this.isVarargs = parameters.at(-1)?.isVarargs ?? false;
    this.resultType = resolveType(this.site, declaration.resultType);
    this.resultNullness = declaredNullness(this.site, this.marks, declaration.resultType, this.resultType);
    const owned = readOwnership(this.site, declaration.resultType, this.resultType, modifiers);
    this.resultOwnership = owned.ownership;
    this.resultHasReadonlyElements = owned.hasReadonlyElements;
    this.thrownTypes = once(() => declaration.thrown.map((node) => resolveThrowable(this.site, node)));
    body.sink.later(this.thrownTypes);
  }

  get thrown(): readonly JavaType[] {
    return this.thrownTypes();
  }

  private parameter(node: syntax.Parameter, index: number): LocalSymbol {
    const type = resolveValueType(this.site, node.type);
    const written = writtenNullness(this.site, readMarks(this.site, node.modifiers), node.type);
    const nullness = once(() => nullnessOf(written, type, this.inheritedNullness(index)));
    return {
      kind: "local",
      role: "parameter",
      name: node.name.name,
      span: node.name.span,
      type,
      isFinal: hasModifier(node.modifiers, "final"),
      ...readOwnership(this.site, node.type, type, node.modifiers),
      get nullness() {
        return nullness();
      },
    };
  }

  /** An override must take whatever the methods that it overrides take. */
  private inheritedNullness(index: number): Nullness {
    const overridden = this.modifiers.has("static") ? [] : redeclaredBy(this.site.world, this, this.owner);
    // A library method's own specification knows better than the silence of one that it overrides.
    const binding = overridden.filter((method) => this.owner.fromSource || method.span);
    const inherited = binding.flatMap((method) => method.parameters[index] ?? []);
    const own = defaultNullness(this.site.defaults);
    return {
      nonNull: own.nonNull && inherited.every(({ nullness }) => nullness.nonNull),
      nonNullElements: own.nonNullElements && inherited.every(({ nullness }) => nullness.nonNullElements),
    };
  }
}

export function isMethodDeclaration(member: syntax.Member): member is syntax.MethodDeclaration {
  return member.kind === "method" || member.kind === "constructor";
}
