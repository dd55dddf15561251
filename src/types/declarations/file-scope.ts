import { dotted } from "../../syntax/tree/names.js";
import { fieldsNamed, isStatic, memberClassesNamed, methodsNamed } from "../algebra/members.js";
import { rawType } from "../model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import type { Sink, World } from "./site.js";

const IMPLICIT_IMPORTS = ["java.lang", "org.jmlspecs.lang"];

export function qualify(packageName: string, name: string): string {
  return packageName ? `${packageName}.${name}` : name;
}

/** What a compilation unit's package and imports bring into scope (JLS 7.5). */
export class FileScope {
  readonly packageName: string;
  private readonly own = new Map<string, ClassSymbol>();
  private readonly found = new Map<string, ClassSymbol[]>();
  /** Without the imports of JML comments and of the `.jml` file, which must not change what the code means. */
  private readonly compilersView?: FileScope;

  constructor(
    private readonly unit: syntax.CompilationUnit,
    private readonly world: World,
  ) {
    this.packageName = dotted(unit.packageName ?? []);
    const imports = unit.imports.filter((each) => !each.isModel && each.span.file === unit.file);
    if (imports.length < unit.imports.length) this.compilersView = new FileScope({ ...unit, imports }, world);
  }

  get waivers(): syntax.CompilationUnit["waivers"] {
    return this.unit.waivers;
  }

  declare(symbol: ClassSymbol): void {
    if (!this.own.has(symbol.name)) this.own.set(symbol.name, symbol);
  }

  get topLevelClasses(): ClassSymbol[] {
    return [...this.own.values()];
  }

  declares(symbol: ClassSymbol): boolean {
    return this.own.get(symbol.name) === symbol;
  }

  /** More than one is ambiguous. */
  classesNamed(name: string): ClassSymbol[] {
    const classes = this.found.get(name) ?? this.lookUp(name);
    if (classes.length > 0) this.found.set(name, classes);
    return classes;
  }

  /** Whether an import that failed may have been meant to supply the name, so that its uses need no error. */
  hasBrokenImport(name: string): boolean {
    const onDemand = this.unit.imports.filter((each) => each.isOnDemand);
    return [...this.singleImports(name), ...onDemand].some((each) => !this.isResolved(each));
  }

  staticFields(name: string): FieldSymbol[] {
    return this.staticMembers(name, (owner) => fieldsNamed(owner, name, isStatic));
  }

  staticMethods(name: string): MethodSymbol[] {
    return this.staticMembers(name, (owner) => this.staticMethodsOf(owner, name));
  }

  checkImports(sink: Sink): void {
    for (const each of this.unit.imports) {
      const last = each.name.at(-1);
      if (!last) continue;
      if (!this.isResolved(each)) sink.error(each.span, this.failureOf(each, last.name));
      if (this.changesMeaning(each, last.name)) {
        sink.error(
          each.span,
          `${last.name} means something else in the code of ${this.unit.file.path}; qualify it in place of this import`,
        );
        continue;
      }
      const imported = each.isOnDemand || each.isStatic ? undefined : this.classAt(each.name);
      if (!imported) continue;
      if (imported !== this.classesNamed(last.name)[0]) {
        sink.error(each.span, `${last.name} is already defined in this compilation unit`);
      } else if (imported.visibility !== "public" && !imported.enclosing && imported.packageName !== this.packageName) {
        sink.error(each.span, `${last.name} is not public in ${imported.packageName}; cannot be imported`);
      }
    }
  }

  private changesMeaning(imported: syntax.Import, name: string): boolean {
    const code = this.compilersView;
    if (!code || imported.isOnDemand || code.unit.imports.includes(imported)) return false;
    const owner = imported.isStatic ? this.classAt(imported.name.slice(0, -1)) : undefined;
    const differ = <T>(old: readonly T[], added: readonly T[]): boolean =>
      old.length > 0 && added.some((each) => !old.includes(each));
    if (differ(code.classesNamed(name), [this.classAt(imported.name) ?? []].flat())) return true;
    if (!owner) return false;
    return (
      differ(code.staticFields(name), fieldsNamed(owner, name, isStatic)) ||
      differ(code.staticMethods(name), this.staticMethodsOf(owner, name))
    );
  }

  private staticMethodsOf(owner: ClassSymbol, name: string): MethodSymbol[] {
    return methodsNamed(this.world, rawType(owner), name).filter(isStatic);
  }

  private failureOf(broken: syntax.Import, name: string): string {
    const prefix = broken.isOnDemand ? broken.name : broken.name.slice(0, -1);
    const owner = this.classAt(prefix);
    if (owner) return `cannot find symbol: ${broken.isStatic ? "static" : "class"} ${name} in ${owner.name}`;
    if (broken.isStatic) return `cannot find symbol: class ${dotted(prefix)}`;
    if (!this.world.hasPackage(dotted(prefix))) return `package ${dotted(prefix)} does not exist`;
    return `cannot find symbol: class ${name} in package ${dotted(prefix)}`;
  }

  private isResolved({ name, isOnDemand, isStatic }: syntax.Import): boolean {
    if (this.classAt(name)) return true;
    if (isOnDemand) return !isStatic && this.world.hasPackage(dotted(name));
    const member = name.at(-1)?.name ?? "";
    if (!isStatic || !this.classAt(name.slice(0, -1))) return false;
    return this.staticFields(member).length + this.staticMethods(member).length > 0;
  }

  private lookUp(name: string): ClassSymbol[] {
    const nearest =
      this.own.get(name) ??
      this.singleImports(name).flatMap((each) => this.classAt(each.name) ?? [])[0] ??
      this.world.topLevel(qualify(this.packageName, name));
    if (nearest) return [nearest];
    const imported = this.unit.imports.flatMap((each) => {
      if (!each.isOnDemand) return [];
      const owner = this.classAt(each.name);
      if (!owner) return this.world.topLevel(qualify(dotted(each.name), name)) ?? [];
      // javac imports inherited member classes only through a static import.
      return each.isStatic ? memberClassesNamed(owner, name) : (owner.memberClass(name) ?? []);
    });
    const implicit = IMPLICIT_IMPORTS.flatMap((packageName) => this.world.topLevel(qualify(packageName, name)) ?? []);
    const all = [...new Set([...imported, ...implicit])];
    const accessible = all.filter((symbol) => this.mayImport(symbol));
    return accessible.length > 0 ? accessible : all.slice(0, 1);
  }

  private mayImport(symbol: ClassSymbol): boolean {
    return (
      symbol.visibility === "public" || (symbol.visibility !== "private" && symbol.packageName === this.packageName)
    );
  }

  private staticMembers<Member>(name: string, membersOf: (owner: ClassSymbol) => Member[]): Member[] {
    const inCode = this.compilersView?.staticMembers(name, membersOf) ?? [];
    if (inCode.length > 0) return inCode;
    const from = (owners: readonly syntax.QualifiedName[]): Member[] => [
      ...new Set(owners.flatMap((owner) => this.classAt(owner) ?? []).flatMap(membersOf)),
    ];
    const single = this.singleImports(name).filter((each) => each.isStatic);
    const named = from(single.map((each) => each.name.slice(0, -1)));
    const onDemand = this.unit.imports.filter((each) => each.isStatic && each.isOnDemand);
    return named.length > 0 ? named : from(onDemand.map((each) => each.name));
  }

  private singleImports(name: string): syntax.Import[] {
    return this.unit.imports.filter((each) => !each.isOnDemand && each.name.at(-1)?.name === name);
  }

  /** The class with that fully qualified name. */
  private classAt(name: syntax.QualifiedName): ClassSymbol | undefined {
    let symbol: ClassSymbol | undefined;
    for (const [index, part] of name.entries()) {
      if (!symbol) symbol = this.world.topLevel(dotted(name.slice(0, index + 1)));
      else {
        [symbol] = memberClassesNamed(symbol, part.name);
        if (!symbol) return undefined;
      }
    }
    return symbol;
  }
}
