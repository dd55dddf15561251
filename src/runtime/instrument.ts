import { groupedBy } from "../common/grouping.js";
import type { Contracts } from "../contracts/contracts.js";
import { outermost } from "../contracts/hierarchy.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { SourceFile } from "../source/source-file.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import { dotted } from "../syntax/tree/names.js";
import { isSpecificationFile } from "../types/declarations/specification-files.js";
import { defineIsInOrder } from "./checks/invariants.js";
import { declaredClass } from "./code/classes.js";
import { Compilation } from "./compilation.js";
import type { RuntimeOptions } from "./options.js";
import { Companion } from "./output/companion.js";
import { Rewrite } from "./output/rewrite.js";
import { specifiedAmong } from "./specified-files.js";

export interface JavaFile {
  readonly packageName: string;
  /** With `.java`, and without a folder. */
  readonly name: string;
  readonly text: string;
  /** The user's file, whose lines this one keeps. Absent for a file of checks. */
  readonly source?: SourceFile;
}

export interface Instrumented {
  /** They need the classes under `jvm/checks`. */
  readonly files: readonly JavaFile[];
  /** A warning for each clause that cannot be executed, and an error for what cannot be compiled. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Writes the program as plain Java that checks its contracts as it runs. */
export function instrument(
  contracts: Contracts,
  units: readonly CompilationUnit[],
  options: RuntimeOptions = {},
): Instrumented {
  const compilation = new Compilation(contracts, options);
  const isSpecified = specifiedAmong(units);
  const classesOf = groupedBy(contracts.program.classes, (each) => outermost(each));
  const topsOf = groupedBy(classesOf.keys(), ({ span }) => span?.file);
  const rewritten = units
    .filter(({ file }) => !isSpecificationFile(file))
    .map((unit) => {
      const text = new Rewrite(unit.file);
      const escaped = options.checks === false ? undefined : text.escapedPunctuation;
      if (escaped) {
        compilation.report(
          escaped,
          "run-time checks need this character written as it is, and not as an escape",
          "error",
        );
        return { unit, text, companions: [] };
      }
      const withDefaults = isSpecified(unit, text) || options.defaults === "everywhere";
      const companions = (topsOf.get(unit.file) ?? [])
        .filter(({ modifiers }) => !modifiers.has("model"))
        .map((top) => {
          const companion = new Companion(compilation, top);
          declaredClass({ text, companion, withDefaults, renamed: new Map(), ghostCells: new Map() }, top);
          const classes = (classesOf.get(top) ?? []).filter(
            ({ kind, modifiers }) => kind !== "event" && !modifiers.has("model"),
          );
          if (options.checks !== false && withDefaults) defineIsInOrder(companion, classes);
          return companion;
        });
      return { unit, text, companions };
    });
  // One file's checks can add a method to another's class, so none is written before all have been gone through.
  const files = rewritten.flatMap(({ unit: { file, packageName = [] }, text, companions }): JavaFile[] => {
    const folder = dotted(packageName);
    const own = { packageName: folder, name: javaName(file), text: text.render(), source: file };
    const used = companions.filter(({ name }) => own.text.includes(name) || options.checks !== false);
    return [own, ...used.map((each) => ({ packageName: folder, name: `${each.name}.java`, text: each.render() }))];
  });
  return { files, diagnostics: compilation.diagnostics };
}

/** A source may have any extension, but javac takes only one. */
function javaName({ path }: SourceFile): string {
  return `${path.replace(/^.*[\\/]/, "").replace(/\.[^.]*$/, "")}.java`;
}
