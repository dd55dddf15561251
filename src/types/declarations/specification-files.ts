import type { Library } from "../../classpath/library.js";
import type { SourceFile, Span } from "../../source/source-file.js";
import { dotted } from "../../syntax/tree/names.js";
import type * as syntax from "../syntax-tree.js";
import { qualify } from "./file-scope.js";
import { withoutDeclaredJml } from "./hidden-jml.js";
import type { Sink } from "./site.js";
import { mergeClass } from "./specification-merging.js";

export interface GivenFiles {
  /** The source files, each with the specifications that a `.jml` file gives for it. */
  readonly units: readonly syntax.CompilationUnit[];
  /** The library, with the given specifications in place of its own. */
  readonly library: Library;
  /** The top-level library classes for which specifications were given. */
  readonly specified: ReadonlySet<string>;
}

export function isSpecificationFile(file: SourceFile): boolean {
  return file.path.endsWith(".jml");
}

/**
 * A class in a `.jml` file specifies the source class of its name, or else the library's, or else stands alone.
 * It adds to the source's JML, unless `onHidden` is given: then it hides that JML, and the first of it is reported.
 */
export function applySpecificationFiles(
  units: readonly syntax.CompilationUnit[],
  library: Library,
  sink: Sink,
  onHidden?: (span: Span, by: SourceFile) => void,
): GivenFiles {
  const nameOf = (unit: syntax.CompilationUnit, type: syntax.TypeDeclaration): string =>
    qualify(dotted(unit.packageName ?? []), type.name.name);
  const sources = units.filter((unit) => !isSpecificationFile(unit.file));
  const declared = new Set(sources.flatMap((unit) => unit.types.map((type) => nameOf(unit, type))));
  const forSources = new Map<string, { unit: syntax.CompilationUnit; type: syntax.ClassDeclaration }>();
  const forLibrary = new Map<string, SourceFile>();
  const alone = units
    .filter((unit) => isSpecificationFile(unit.file))
    .map((unit) => {
      const types: syntax.TypeDeclaration[] = [];
      for (const type of unit.types) {
        const name = nameOf(unit, type);
        if (forSources.has(name) || forLibrary.has(name))
          sink.error(type.name.span, `duplicate specification of ${name}`);
        else if (declared.has(name) && type.kind === "class") forSources.set(name, { unit, type });
        else if (!declared.has(name) && library.classDeclaration(name)) forLibrary.set(name, unit.file);
        else types.push(type);
      }
      return { ...unit, types };
    });
  const merged = sources.map((unit) => {
    const specs = unit.types.map((type) => forSources.get(nameOf(unit, type)));
    const types = unit.types.map((type, index) => {
      const spec = specs[index];
      if (!spec || type.kind !== "class") return type;
      if (!onHidden) return mergeClass(type, spec.type, sink);
      const { bare, hidden } = withoutDeclaredJml(type);
      const [first] = [...hidden].sort((a, b) => a.start - b.start);
      if (first) onHidden(first, spec.unit.file);
      return mergeClass(bare, spec.type, sink);
    });
    const parts = [unit, ...specs.flatMap((spec) => spec?.unit ?? [])];
    const waivers = parts.flatMap((each) => each.waivers ?? []);
    return { ...unit, types, imports: parts.flatMap((each) => each.imports), waivers };
  });
  return {
    units: [...merged, ...alone.filter((unit) => unit.types.length > 0)],
    library: {
      classDeclaration: (name) => library.classDeclaration(name),
      hasPackage: (name) => library.hasPackage(name),
      specificationOf: (name) => forLibrary.get(name) ?? library.specificationOf(name),
    },
    specified: new Set(forLibrary.keys()),
  };
}
