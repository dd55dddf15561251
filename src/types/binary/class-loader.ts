import type { Library } from "../../classpath/library.js";
import type { TypeParameterSignature, TypeSignature } from "../../classpath/signatures.js";
import type { JavaType, TypeVariable } from "../model/java-type.js";
import type { ClassSymbol } from "../model/symbols.js";
import { once } from "../once.js";
import { BinaryClass } from "./binary-class.js";
import type { ClassOverlay } from "./overlays.js";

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
  /** Told of each direct supertype of a class, when they are first needed. */
  onInherit?(heir: ClassSymbol, parent: ClassSymbol): void;
}

export function binaryClasses(library: Library, hooks: BinaryClassHooks = {}): BinaryClasses {
  return new ClassLoader(library, hooks);
}

/** Stands for a type variable that a signature names and nothing declares. */
const MISSING: JavaType = { kind: "error" };

export type TypeScope = (name: string) => TypeVariable | undefined;

export class ClassLoader implements BinaryClasses {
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
