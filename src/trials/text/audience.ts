import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Catalogue } from "../catalogue.js";
import type { TypeName } from "../inputs.js";
import { quoted } from "./literals.js";

/** Who reads a call: a person, who sees everything by its short name, or javac, compiling a test in some package. */
export class Audience {
  constructor(
    readonly catalogue: Catalogue,
    readonly testPackage?: string,
  ) {}

  get isCompiler(): boolean {
    return this.testPackage !== undefined;
  }

  sees(symbol: ClassSymbol | FieldSymbol | MethodSymbol): boolean {
    if (!this.isCompiler) return true;
    const around = "owner" in symbol ? symbol.owner : symbol.enclosing;
    const { packageName } = "owner" in symbol ? symbol.owner : symbol;
    const isNear = packageName === this.testPackage && symbol.visibility !== "private";
    return (symbol.visibility === "public" || isNear) && (!around || this.sees(around));
  }

  seesType(name: TypeName): boolean {
    const symbol = this.catalogue.classNamed(name.replace(/(\[\])+$/, ""));
    return !symbol || this.sees(symbol);
  }

  /** The type itself, or else one that its values have. */
  typeText(name: TypeName): string {
    if (name.endsWith("[]")) return `${this.typeText(name.slice(0, -2))}[]`;
    const symbol = this.catalogue.classNamed(name);
    if (!symbol) return name;
    if (!this.sees(symbol)) return "Object";
    const { packageName, qualifiedName } = symbol;
    const isShort =
      !this.isCompiler || packageName === this.testPackage || (packageName === "java.lang" && !this.isShadowed(symbol));
    return isShort && packageName ? qualifiedName.slice(packageName.length + 1) : qualifiedName;
  }

  classText(name: TypeName): string {
    return this.seesType(name) ? `${this.typeText(name)}.class` : `type(${quoted(name)})`;
  }

  private isShadowed({ name }: ClassSymbol): boolean {
    return this.catalogue.classNamed(this.testPackage ? `${this.testPackage}.${name}` : name) !== undefined;
  }
}
