import { basename, resolve } from "node:path";
import type { Library } from "../classpath/library.js";
import { decodeSource } from "../source/decode.js";
import { type Diagnostic, error } from "../source/diagnostic.js";
import type { SourceFile } from "../source/source-file.js";
import { parse } from "../syntax/parse.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import { dotted } from "../syntax/tree/names.js";
import { qualify } from "../types/declarations/file-scope.js";
import { isSpecificationFile } from "../types/declarations/specification-files.js";
import { memoize } from "../types/once.js";
import type { SearchPaths as ClassFinder } from "../types/type-check.js";
import { openBundledLibrary } from "./bundled-library.js";
import { ClassPath } from "./class-path.js";
import { charsetOf } from "./inputs.js";
import { withMissingTypeHint } from "./missing-types.js";
import { OpenJmlLibrary, withoutOpenJmlLibrary } from "./openjml-library.js";
import type { CheckOptions } from "./options.js";
import { parseOptionsOf } from "./parsing.js";
import { type FoundFile, findFile, type PathEntry } from "./path-entries.js";
import { type PackagedFile, packageRootOf, type SearchPaths } from "./search-paths.js";
import type { Parser } from "./trees.js";

/** The given files, and what lies around them. A class is sought in them, the JDK, the source path and the class path. */
export class Project implements ClassFinder {
  readonly library: Library;
  /** The given files, with the `.jml` files that the specs path has for them. */
  readonly givenUnits: readonly CompilationUnit[];
  /** The files that the source path has supplied so far. */
  readonly foundUnits: CompilationUnit[] = [];
  /** What is wrong with the text and syntax of the files that were read from the paths. */
  readonly diagnostics: Diagnostic[] = [];
  readonly openJml: OpenJmlLibrary;

  private readonly jdk: Library;
  private readonly givenPackages: ReadonlySet<string>;
  private readonly sourcePath: readonly PathEntry[];
  private readonly specsPath: readonly PathEntry[];
  private readonly classPath: ClassPath;

  constructor(
    units: readonly CompilationUnit[],
    private readonly paths: SearchPaths,
    private readonly options: CheckOptions,
    private readonly parser: Parser = parse,
  ) {
    this.jdk = openBundledLibrary(paths.bundled);
    this.givenPackages = new Set(units.filter(isJava).map((unit) => dotted(unit.packageName ?? [])));
    const { classes: classEntries, specs: specsEntries } = paths;
    this.sourcePath = paths.sources;
    this.specsPath = specsEntries.map(withoutOpenJmlLibrary);

    const declared = new Set(units.filter(isJava).flatMap(namesIn));
    this.classPath = new ClassPath(classEntries, (binaryName) => {
      const [topLevel = ""] = binaryName.split("$");
      return declared.has(topLevel) || !!this.jdk.classDeclaration(binaryName) || !!this.sourceOf(topLevel);
    });
    const everywhere = [...new Set([...classEntries, ...this.sourcePath, ...this.specsPath])];
    const compiled: Omit<Library, "specificationOf"> = {
      classDeclaration: (name) => this.jdk.classDeclaration(name) ?? this.classPath.classDeclaration(name),
      hasPackage: (name) =>
        this.jdk.hasPackage(name) || everywhere.some((entry) => entry.hasFolder(name.replaceAll(".", "/"))),
    };
    this.openJml = new OpenJmlLibrary(specsEntries, this.jdk, compiled);
    this.library = {
      ...compiled,
      specificationOf: (name) =>
        this.specificationOf(name)?.file ?? this.jdk.specificationOf(name) ?? this.openJml.specificationOf(name),
    };
    this.givenUnits = this.withSpecifications([...units, ...this.sourcesSpecifiedBy(units, declared)]);
  }

  unitsOf(name: string): readonly CompilationUnit[] {
    const source = this.sourceOf(name);
    const onPath = this.specificationOf(name);
    // The specification of a compiled class reaches the checker through the library.
    if (!source && (!onPath || this.library.classDeclaration(name))) return [];
    const beside = findFile(this.sourcePath, fileName(name, "jml"));
    const specification = onPath ?? this.unitDeclaring(name, beside);
    if (source && !specification && beside?.path !== findFile(this.specsPath, fileName(name, "jml"))?.path)
      this.reportStray(this.parsed(beside), namesIn(source));
    const given = this.givenUnits.find((unit) => !isJava(unit) && namesIn(unit).includes(name));
    const units = [source ?? [], given ?? specification ?? []].flat();
    this.foundUnits.push(...units.filter((unit) => unit !== given && !this.foundUnits.includes(unit)));
    return units;
  }

  packageInfoOf(packageName: string): CompilationUnit | undefined {
    const unit = this.parsed(findFile(this.sourcePath, fileName(qualify(packageName, "package-info"), "java")));
    return dotted(unit?.packageName ?? []) === packageName ? unit : undefined;
  }

  suppliesSpecification(name: string): boolean {
    return this.specificationOf(name) !== undefined;
  }

  withHint(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return withMissingTypeHint(diagnostics, this.paths.buildFolders[0], this.classPath.incomplete);
  }

  /** A given `.jml` file is verified against its source, and does not stand in for it. */
  private sourcesSpecifiedBy(units: readonly CompilationUnit[], declared: ReadonlySet<string>): CompilationUnit[] {
    return [...new Set(units.flatMap(namesIn))]
      .filter((name) => !declared.has(name) && !this.library.classDeclaration(name))
      .flatMap((name) => this.sourceOf(name) ?? []);
  }

  /** A `.jml` file that describes none of the classes that it is named after would go unused and unnoticed. */
  private reportStray(specification: CompilationUnit | undefined, expected: readonly string[]): void {
    const [first] = specification?.types ?? [];
    const [name] = expected;
    if (!specification || !first || name === undefined || describes(specification, expected)) return;
    // It may belong to a package below, which another entry of the path leads to.
    const isDeeper = (specification.packageName?.length ?? 0) >= name.split(".").length;
    this.paths.onFolderName?.();
    if (isDeeper && packageRootOf(packagedFile(specification))) return;
    const message = `this file should describe ${expected.join(" or ")}, not ${namesIn(specification)[0]}`;
    this.diagnostics.push(error(first.name.span, message));
  }

  /** A `.jml` file on the specs path takes the place of one beside the source. */
  private withSpecifications(units: readonly CompilationUnit[]): CompilationUnit[] {
    const given = new Map(units.map((unit) => [resolve(unit.file.path), unit]));
    const added = units.filter(isJava).flatMap((source) => {
      const ownName = qualify(dotted(source.packageName ?? []), basename(source.file.path, ".java"));
      const files = [...new Set([ownName, ...namesIn(source)])]
        .flatMap((name) => findFile(this.specsPath, fileName(name, "jml")) ?? [])
        .filter(({ path }) => !given.has(resolve(path)));
      const onPath = files.flatMap((file) => this.parsed(file) ?? []);
      const beside = given.get(resolve(source.file.path).replace(/java$/, "jml"));
      for (const each of [beside, ...onPath]) this.reportStray(each, namesIn(source));
      return onPath.filter((each) => describes(each, namesIn(source)));
    });
    const replaced = new Set(added.flatMap(namesIn));
    return [...units.filter((unit) => isJava(unit) || !namesIn(unit).some((name) => replaced.has(name))), ...added];
  }

  private readonly sourceOf = memoize((name: string) => {
    const file = findFile(this.sourcePath, fileName(name, "java"));
    // Within its own package a JDK class shows members that the index lacks.
    const isNeighbour = this.givenPackages.has(name.slice(0, Math.max(name.lastIndexOf("."), 0)));
    return file && (isNeighbour || !this.jdk.classDeclaration(name)) ? this.unitDeclaring(name, file) : undefined;
  });

  private readonly specificationOf = memoize((name: string) => {
    const unit = this.parsed(findFile(this.specsPath, fileName(name, "jml")));
    if (!unit || describes(unit, [name])) return unit;
    if (this.sourceOf(name) || this.library.classDeclaration(name)) this.reportStray(unit, [name]);
    return undefined;
  });

  /** A file of the right name may hold a class of another package. */
  private unitDeclaring(name: string, found: FoundFile | undefined): CompilationUnit | undefined {
    const unit = this.parsed(found);
    return unit && namesIn(unit).includes(name) ? unit : undefined;
  }

  private parsed(found: FoundFile | undefined): CompilationUnit | undefined {
    const file = found && this.decoded(found);
    if (!file) return undefined;
    const { unit, diagnostics } = this.parser(file, parseOptionsOf(this.options));
    this.diagnostics.push(...diagnostics);
    return unit;
  }

  private decoded(found: FoundFile): SourceFile | undefined {
    const { file, diagnostics } = decodeSource(found.path, found.read(), charsetOf(this.options.encoding));
    this.diagnostics.push(...diagnostics);
    return diagnostics.some(({ severity }) => severity === "error") ? undefined : file;
  }
}

function isJava(unit: CompilationUnit): boolean {
  return !isSpecificationFile(unit.file);
}

function namesIn(unit: CompilationUnit): string[] {
  return unit.types.map((type) => qualify(dotted(unit.packageName ?? []), type.name.name));
}

function describes(specification: CompilationUnit, names: readonly string[]): boolean {
  return namesIn(specification).some((name) => names.includes(name));
}

function fileName(qualifiedName: string, extension: "java" | "jml"): string {
  return `${qualifiedName.replaceAll(".", "/")}.${extension}`;
}

export function packagedFile({ file, packageName = [] }: CompilationUnit): PackagedFile {
  return { path: file.path, packageName: packageName.map(({ name }) => name) };
}
