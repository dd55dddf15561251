import type { Contracts } from "../contracts/contracts.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { SourceFile } from "../source/source-file.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import { dotted } from "../syntax/tree/names.js";
import { isSpecificationFile } from "../types/declarations/specification-files.js";
import type { RuntimeOptions } from "./options.js";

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

export function instrument(
  _contracts: Contracts,
  units: readonly CompilationUnit[],
  _options: RuntimeOptions = {},
): Instrumented {
  const files = units
    .filter(({ file }) => !isSpecificationFile(file))
    .map(({ file, packageName = [] }) => ({
      packageName: dotted(packageName),
      name: file.path.replace(/^.*[\\/]/, ""),
      text: file.text,
      source: file,
    }));
  return { files, diagnostics: [] };
}
