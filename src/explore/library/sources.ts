import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import type { Library } from "../../classpath/library.js";
import { packageRoot } from "../../common/package-root.js";
import { type CompletedProgram, completed } from "../../contracts/completed-program.js";
import { type SourceFile, sourceFile } from "../../source/source-file.js";
import { parse } from "../../syntax/parse.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { memoize } from "../../types/once.js";
import { typeCheck } from "../../types/type-check.js";

/** Our own Java for the JDK's classes, from `data/explore`. Each file is read, and each body checked, on first use. */
export interface LibrarySources {
  readonly program: CompletedProgram;
  /** Only a class that has a source. */
  find(qualifiedName: string): ClassSymbol | undefined;
  declares(symbol: ClassSymbol): boolean;
}

/** A reader for each top-level class, by its qualified name. */
export function libraryFiles(): Map<string, () => SourceFile> {
  const root = join(packageRoot(), "data", "explore");
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".java"));
  return new Map(
    paths.map((path) => [
      path.slice(0, -".java".length).replaceAll(sep, "."),
      () => ({ ...sourceFile(path, readFileSync(join(root, path), "utf8")), isStock: true }),
    ]),
  );
}

export type JdkIndex = Omit<Library, "specificationOf">;

/** They do not depend on the user's program, so all the searches of a process share them. */
export const librarySources = memoize(openSources);

function openSources(jdk: JdkIndex): LibrarySources {
  const [files, opened] = [libraryFiles(), new Set<SourceFile | undefined>()];
  const unitsOf = (name: string) => {
    const file = files.get(name)?.();
    if (file) opened.add(file);
    return file ? [parse(file).unit] : [];
  };
  const paths = { unitsOf, packageInfoOf: () => undefined, suppliesSpecification: () => false };
  const { program } = typeCheck([], withoutContracts(jdk), { paths, focus: () => false });
  const declares = (symbol: ClassSymbol): boolean => symbol.fromSource && opened.has(symbol.span?.file);
  return {
    program: completed(program),
    declares,
    find(name) {
      const symbol = program.findClass(name);
      return symbol?.fromSource ? symbol : undefined;
    },
  };
}

export function withoutContracts(jdk: JdkIndex): Library {
  return {
    classDeclaration: (name) => jdk.classDeclaration(name),
    hasPackage: (name) => jdk.hasPackage(name),
    specificationOf: () => undefined,
  };
}
