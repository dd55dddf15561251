import { closure } from "../../common/closure.js";
import { isStatic } from "../../types/algebra/members.js";
import { directSupertypes, type JavaType, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { memoize, once } from "../../types/once.js";
import { HOLDS_PAYLOAD } from "../library/objects.js";
import type { Code, Field, Method, RuntimeClass } from "../machine/program.js";
import { capturesOf } from "./captures.js";
import { dispatch } from "./dispatch.js";
import { compileInitializer, needsInitializer } from "./initializers.js";
import type { LinkedMethod, Linker } from "./linker.js";
import type { Name } from "./scope.js";
import { initialValueOf } from "./signatures.js";

/** What the class of a lambda has in place of declarations. */
export interface LambdaParts {
  readonly method: MethodSymbol;
  readonly captured: readonly Name[];
  /** The class in whose text it stands. */
  readonly host: ClassSymbol;
  readonly checksRanges: boolean;
}

const ROLES = ["List", "Map.Entry", "Iterator"];

/** A class or an interface: the user's, the library's, or one of the JDK's for which there is no source. */
export class LinkedClass implements RuntimeClass {
  readonly name: string;
  private readonly layout = once(() => this.layOut());
  private readonly targets = memoize((method: LinkedMethod) => dispatch(this, method));

  constructor(
    readonly linker: Linker,
    readonly symbol: ClassSymbol,
    readonly lambda?: LambdaParts,
  ) {
    this.name = symbol.qualifiedName;
  }

  get isInterface(): boolean {
    return this.symbol.kind === "interface" || this.symbol.kind === "annotation";
  }

  get superclass(): LinkedClass | undefined {
    const parent = this.symbol.superclass?.symbol;
    if (parent) return this.linker.classOf(parent);
    return this.name === "java.lang.Object" ? undefined : this.linker.classNamed("java.lang.Object");
  }

  /** Itself included. A library class has the JDK's supertypes too, whichever its source names. */
  readonly ancestors = once(
    (): ReadonlySet<LinkedClass> =>
      closure<LinkedClass>([this], ({ symbol, linker, superclass }) => {
        const views = [symbol, linker.jdkViewOf(symbol) ?? []].flat();
        const parents = views.flatMap(directSupertypes).map((parent) => linker.classOf(parent.symbol));
        return superclass ? [superclass, ...parents] : parents;
      }),
  );

  get fields(): readonly Field[] {
    return this.layout().fields;
  }

  /** The hidden fields of this class, without those of its superclass. */
  get captures(): ReadonlyMap<Name, Field> {
    return this.layout().captures;
  }

  /** A field that is declared here, static or not. */
  field(name: string): Field | undefined {
    return this.layout().declared.get(name);
  }

  isSubtypeOf(other: RuntimeClass): boolean {
    return other instanceof LinkedClass && this.ancestors().has(other);
  }

  dispatch(method: Method): Method {
    return "symbol" in method ? this.targets(method as LinkedMethod) : method;
  }

  readonly initializer = once((): Method | undefined => {
    const body = once((): Code => compileInitializer(this));
    return needsInitializer(this) ? { name: `the static initialisation of ${this.symbol.name}`, body } : undefined;
  });

  /** What its fields are shown with. The user knows a helper class of the library only by its interface. */
  private get title(): string {
    const { symbol, linker } = this;
    const isHelper = !linker.isUsers(symbol) && (symbol.visibility !== "public" || symbol.modifiers.has("abstract"));
    const role = isHelper && ROLES.find((name) => this.isSubtypeOf(linker.classNamed(`java.util.${name}`)));
    return role || symbol.name;
  }

  private layOut(): { fields: Field[]; captures: Map<Name, Field>; declared: Map<string, Field> } {
    const { symbol, linker, title } = this;
    const fields = [...(this.superclass?.fields ?? [])];
    const add = (name: string, details: Partial<Field> = {}): Field => {
      const field = { name: `${title}.${name}`, slot: fields.length, initial: null, ...details };
      if (field.slot >= 0) fields.push(field);
      return field;
    };
    if (HOLDS_PAYLOAD.has(this.name)) add("value");
    const isStored = (field: FieldSymbol): boolean =>
      symbol.fromSource && !field.modifiers.has("model") && (isStatic(field) || !this.isInterface);
    const declared = symbol.fields.filter(isStored).map((field): [string, Field] => {
      const isVolatile = field.modifiers.has("volatile") || field.modifiers.has("ghost");
      const isFinal = field.modifiers.has("final");
      const details = {
        initial: initialValueOf(field.type),
        isVolatile,
        isFinal,
        isBoolean: field.type.kind === "primitive" && field.type.name === "boolean",
        ...(isStatic(field) && { slot: -1 }),
      };
      return [field.name, add(field.name, details)];
    });
    for (const { symbol: face, isInterface } of this.isInterface || this.lambda ? [] : this.ancestors()) {
      if (!isInterface || !linker.isUsers(face) || this.superclass?.isSubtypeOf(linker.classOf(face))) continue;
      for (const { name, type } of face.fields.filter((each) => each.modifiers.has("ghost") && !isStatic(each)))
        add(`${face.qualifiedName}.${name}`, { initial: initialValueOf(type), isVolatile: true });
    }
    const captured = this.lambda?.captured ?? capturesOf(linker.programOf(symbol), symbol);
    const captures = captured.map((name): [Name, Field] => [name, add(name.kind === "local" ? name.name : "this")]);
    return { fields, captures: new Map(captures), declared: new Map(declared) };
  }
}

const ARRAY_SUPERTYPES = ["java.lang.Object", "java.lang.Cloneable", "java.io.Serializable"];

export class ArrayClass implements RuntimeClass {
  readonly name: string;
  readonly fields = [];
  readonly element: NonNullable<RuntimeClass["element"]>;

  /** `component` is absent if the elements are primitive. */
  constructor(
    private readonly linker: Linker,
    readonly elementType: JavaType,
    readonly component: RuntimeClass | undefined,
  ) {
    this.name = `${component?.name ?? typeText(elementType)}[]`;
    const type = component?.name === "java.lang.Object" ? undefined : component;
    this.element = { initial: initialValueOf(elementType), type };
  }

  isSubtypeOf(other: RuntimeClass): boolean {
    if (!(other instanceof ArrayClass)) return ARRAY_SUPERTYPES.includes(other.name);
    return other === this || (!!this.component && !!other.component && this.component.isSubtypeOf(other.component));
  }

  dispatch(method: Method): Method {
    return this.linker.classNamed("java.lang.Object").dispatch(method);
  }

  initializer(): undefined {
    return undefined;
  }
}
