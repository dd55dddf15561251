import type { Library } from "../classpath/library.js";
import { type BinaryClasses, binaryClasses } from "./binary/class-loader.js";
import { checkAnnotation, checkRepeatable } from "./checking/annotations.js";
import { contextAt, quietly } from "./checking/context.js";
import { checkAssigned } from "./checking/expressions.js";
import { constantOf } from "./constants.js";
import { FileScope } from "./declarations/file-scope.js";
import { withKnownAnnotations } from "./declarations/known-annotations.js";
import { librarySpecs, type SpecifiedClass } from "./declarations/library-specs.js";
import type { Observer } from "./declarations/observer.js";
import type { Defaults, Sink, Site, World } from "./declarations/site.js";
import { SourceClass } from "./declarations/source-class.js";
import { staleInheritance } from "./declarations/supertypes.js";
import { librarySynonyms, type Synonyms } from "./declarations/synonyms.js";
import { ERROR, isJdkClass, type JavaType, rawType } from "./model/java-type.js";
import type { ClassSymbol, Constant } from "./model/symbols.js";
import { memoize } from "./once.js";
import type * as syntax from "./syntax-tree.js";

export interface TableHooks {
  /** Gets what is wrong in the `.jml` file of a library class. */
  librarySink(symbol: ClassSymbol): Sink;
  /** Asked once about each top-level name that no source file declares. It may `declare` a file that does. */
  discover(qualifiedName: string): void;
}

/** The classes of the given files, in front of the library's. */
export class ClassTable implements World {
  hasEvents = false;
  usesOwnership = false;
  openHeaders = 0;
  readonly specificationOf: (symbol: ClassSymbol) => SpecifiedClass | undefined;
  readonly synonymsOf: Synonyms;
  private readonly library: Library;
  private readonly binaries: BinaryClasses;
  private readonly sources = new Map<string, ClassSymbol>();
  private readonly sourcePackages = new Set<string>();
  private readonly sought = new Set<string>();

  constructor(
    library: Library,
    private readonly hooks: TableHooks,
    readonly observer?: Observer,
  ) {
    this.library = withKnownAnnotations(library);
    this.specificationOf = librarySpecs(this.library, this, hooks.librarySink);
    this.synonymsOf = librarySynonyms(this.library, this);
    this.binaries = binaryClasses(this.library, {
      overlayOf: (symbol) => this.specificationOf(symbol)?.overlay,
      sourceClass: (name) => this.sourceClass(name),
      onInherit: checkCompiledHeir,
    });
  }

  /** Declares a file's classes. No name is resolved yet, so files may come in any order. */
  declare(unit: syntax.CompilationUnit, sink: Sink, defaults: Defaults): void {
    const file = new FileScope(unit, this);
    const parts = file.packageName.split(".");
    for (const index of parts.keys()) this.sourcePackages.add(parts.slice(0, index + 1).join("."));
    sink.later(() => file.checkImports(sink));
    for (const declaration of unit.types) {
      const symbol = new SourceClass(declaration, { world: this, sink, file, defaults, isSpec: false }, "top");
      file.declare(symbol);
      this.hasEvents ||= declaresEvent(declaration);
      if (this.sources.has(symbol.qualifiedName)) sink.error(symbol.span, `duplicate class: ${symbol.qualifiedName}`);
      else this.sources.set(symbol.qualifiedName, symbol);
    }
  }

  topLevel(qualifiedName: string): ClassSymbol | undefined {
    return this.sourceClass(qualifiedName) ?? this.binaries.topLevel(qualifiedName);
  }

  private sourceClass(qualifiedName: string): ClassSymbol | undefined {
    if (!this.sources.has(qualifiedName) && !this.sought.has(qualifiedName)) {
      this.sought.add(qualifiedName);
      this.hooks.discover(qualifiedName);
    }
    return this.sources.get(qualifiedName);
  }

  /** A top-level or member class. */
  find(qualifiedName: string): ClassSymbol | undefined {
    const dot = qualifiedName.lastIndexOf(".");
    const topLevel = this.topLevel(qualifiedName);
    if (topLevel || dot < 0) return topLevel;
    return this.find(qualifiedName.slice(0, dot))?.memberClass(qualifiedName.slice(dot + 1));
  }

  readonly type = memoize((qualifiedName: string): JavaType => {
    const symbol = this.find(qualifiedName);
    return symbol ? rawType(symbol) : ERROR;
  });

  hasPackage(name: string): boolean {
    return this.sourcePackages.has(name) || this.library.hasPackage(name);
  }

  readonly checkAnnotation = checkAnnotation;
  readonly checkRepeatable = checkRepeatable;

  evaluate(site: Site, initializer: syntax.Expression, type: JavaType): Constant | undefined {
    return constantOf(checkAssigned(quietly(contextAt(site)), initializer, type));
  }
}

function checkCompiledHeir(heir: ClassSymbol, parent: ClassSymbol): void {
  if (!(parent instanceof SourceClass) || isJdkClass(heir)) return;
  const { sink } = parent.site;
  sink.later(() => {
    const problem = staleInheritance(heir, parent);
    if (problem) sink.error(parent.span, problem);
  });
}

function declaresEvent(member: syntax.Member): boolean {
  return member.kind === "event" || (member.kind === "class" && member.members.some(declaresEvent));
}
