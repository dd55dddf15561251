import type { CompletedProgram } from "../../contracts/completed-program.js";
import type { Lambda } from "../../contracts/lambdas.js";
import { erasure, type JavaType, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { memoize, once } from "../../types/once.js";
import { Objects } from "../library/objects.js";
import type { LibrarySources } from "../library/sources.js";
import type { Field, Method, RuntimeClass } from "../machine/program.js";
import { ArrayClass, type LambdaParts, LinkedClass } from "./linked-class.js";
import { compileMethod } from "./methods.js";
import { reflection } from "./reflection.js";
import type { Extension } from "./scope.js";
import { selectorOf, signatureOf } from "./signatures.js";

export interface LinkedMethod extends Method {
  /** The library's own declaration, if it has one. */
  readonly symbol: MethodSymbol;
}

export interface LinkOptions {
  /** Whether overflow, a lossy cast and a large shift are failures in that code of the user's. */
  readonly checksRanges?: ((declared: ClassSymbol | MethodSymbol) => boolean) | undefined;
  /** Makes the hooks through which specifications are checked. */
  readonly extend?: ((linker: Linker) => Extension) | undefined;
}

/**
 * Gives the machine's one object for each class, field and method. The user's program was checked against the JDK's
 * signatures, and the library against its own sources, so the two are joined here by name.
 */
export class Linker {
  readonly objects: Objects = new Objects(reflection(this));
  readonly extension = once((): Extension => this.options.extend?.(this) ?? {});
  private readonly classes = new Map<ClassSymbol | string, LinkedClass>();
  private readonly arrays = new Map<RuntimeClass | string, ArrayClass>();
  private readonly methods = new Map<MethodSymbol | string, LinkedMethod>();

  constructor(
    readonly program: CompletedProgram,
    private readonly library: LibrarySources,
    readonly options: LinkOptions,
  ) {}

  /** Whether it is declared in the given files. */
  isUsers(symbol: ClassSymbol): boolean {
    return symbol.fromSource && this.programOf(symbol) === this.program;
  }

  programOf(symbol: ClassSymbol): CompletedProgram {
    return this.library.declares(symbol) ? this.library.program : this.program;
  }

  /** How the user's code sees one of the library's classes. */
  jdkViewOf(symbol: ClassSymbol): ClassSymbol | undefined {
    const view = this.library.declares(symbol) ? this.program.findClass(symbol.qualifiedName) : undefined;
    return view?.fromSource ? undefined : view;
  }

  classOf(symbol: ClassSymbol): LinkedClass {
    const key = symbol.fromSource ? symbol : symbol.qualifiedName;
    const known = this.classes.get(key);
    if (known) return known;
    const source = symbol.fromSource ? undefined : this.library.find(symbol.qualifiedName);
    const view = symbol.fromSource ? undefined : this.program.findClass(symbol.qualifiedName);
    const linked = source ? this.classOf(source) : new LinkedClass(this, view && !view.fromSource ? view : symbol);
    this.classes.set(key, linked);
    return linked;
  }

  /** A class of the library or of the JDK. */
  readonly classNamed = memoize((qualifiedName: string): LinkedClass => {
    const symbol = this.library.program.findClass(qualifiedName);
    if (!symbol) throw new Error(`the library has no class ${qualifiedName}`);
    return this.classOf(symbol);
  });

  /** The library's own class of that name. */
  sourceNamed(qualifiedName: string): ClassSymbol | undefined {
    return this.library.find(qualifiedName);
  }

  lambdaClass(node: Lambda, parts: Omit<LambdaParts, "method">): LinkedClass {
    const method = this.programOf(parts.host).methodOf(node);
    const linked = this.classes.get(method.owner) ?? new LinkedClass(this, method.owner, { ...parts, method });
    this.classes.set(method.owner, linked);
    return linked;
  }

  /** The class of a reference type's erasure. Nothing for any other type. */
  typeOf(type: JavaType): RuntimeClass | undefined {
    const erased = erasure(type);
    if (erased.kind === "class") return this.classOf(erased.symbol);
    return erased.kind === "array" ? this.arrayOf(erased.element) : undefined;
  }

  arrayOf(element: JavaType): ArrayClass {
    const component = this.typeOf(element);
    const key = component ?? typeText(element);
    const linked = this.arrays.get(key) ?? new ArrayClass(this, element, component);
    this.arrays.set(key, linked);
    return linked;
  }

  /** Nothing for a model field, or for a field of the JDK's that the library lacks. */
  fieldOf({ owner, name }: FieldSymbol): Field | undefined {
    return this.classOf(owner).field(name);
  }

  methodOf(method: MethodSymbol): LinkedMethod {
    const { owner } = method;
    const key = owner.fromSource ? method : `${owner.qualifiedName}.${selectorOf(method)}`;
    const known = this.methods.get(key);
    if (known) return known;
    const { symbol: source } = this.classOf(owner);
    const declared =
      !owner.fromSource && source.fromSource && source.methods.find((each) => selectorOf(each) === selectorOf(method));
    const linked = declared
      ? this.methodOf(declared)
      : { name: `${owner.name}.${signatureOf(method)}`, symbol: method, body: once(() => compileMethod(this, method)) };
    this.methods.set(key, linked);
    return linked;
  }

  /** A method of the library or of the JDK, as in `methodNamed("java.lang.Object", "equals(Object)")`. */
  methodNamed(className: string, signature: string): LinkedMethod {
    const method = this.classNamed(className).symbol.methods.find((each) => signatureOf(each) === signature);
    if (!method) throw new Error(`the library has no method ${className}.${signature}`);
    return this.methodOf(method);
  }
}
