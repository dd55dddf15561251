import { Contracts } from "../contracts/contracts.js";
import { checkCoqBindings } from "../contracts/coq-bindings.js";
import { checkInheritance } from "../contracts/inheritance-checks.js";
import { checkRepresents } from "../contracts/represents.js";
import { checkStructure } from "../contracts/structure-checks.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { checkRules } from "../types/rules/check-rules.js";
import { typeCheck } from "../types/type-check.js";
import type { GivenFiles, Input } from "./inputs.js";
import type { CheckOptions } from "./options.js";
import { parseInputs } from "./parsing.js";
import type { Jars, Unsaved } from "./path-entries.js";
import { Project, packagedFile } from "./project.js";
import { openSearchPaths, type PackagedFile, type SearchPaths } from "./search-paths.js";
import type { Trees } from "./trees.js";

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent after an error. */
  readonly contracts?: Contracts;
  /** The files as written. Absent after an error. */
  readonly units?: readonly CompilationUnit[];
  /** The top-level classes that came from the source path. */
  readonly dependencies?: readonly ClassSymbol[];
  /** A proof may be the first to read one of the user's `.jml` files. These are the errors that have come of that. */
  readonly lateErrors?: () => readonly Diagnostic[];
}

/** For a caller that follows what a run reads. */
export interface Reading {
  /** The inputs, if they have been read already. */
  readonly given?: GivenFiles;
  readonly unsaved?: Unsaved;
  readonly jars?: Jars;
  readonly trees?: Trees;
  /** Returns the paths to use in place of these. */
  watch?(paths: SearchPaths, files: readonly PackagedFile[]): SearchPaths;
  onParsed?(): void;
  /** Gets the program even if it has type errors. */
  onTyped?(program: CheckedProgram): void;
}

export type SoundAnalysis = Required<Pick<Analysis, "contracts" | "units">>;

function hasError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((each) => each.severity === "error");
}

/** Runs the phases that need no solver. Each runs only if those before found no error, so that none cascades. */
export function analyse(inputs: readonly Input[], options: CheckOptions = {}, reading: Reading = {}): Analysis {
  const { nullableByDefault, jmlFilesReplace } = options;
  const { units, diagnostics: early } = parseInputs(inputs, options, reading.given, reading.trees?.parse);
  reading.onParsed?.();
  if (hasError(early)) return { diagnostics: early };
  const files = units.map(packagedFile);
  const paths = openSearchPaths(inputs, files, options, reading.unsaved, reading.jars);
  const project = new Project(units, reading.watch?.(paths, files) ?? paths, options, reading.trees?.parse);
  const checked = typeCheck(project.givenUnits, project.library, {
    nullableByDefault,
    jmlFilesReplace,
    paths: project,
  });
  reading.onTyped?.(checked.program);
  const diagnostics = [...early, ...project.diagnostics.splice(0)];
  if (hasError(diagnostics)) return { diagnostics };
  diagnostics.push(...project.withHint(checked.diagnostics));
  if (hasError(diagnostics)) return { diagnostics };
  const contracts = new Contracts(checked.program);
  diagnostics.push(...checkStatically(contracts, checked.program, options));
  const lateErrors = (): Diagnostic[] =>
    [...checked.lateErrors(), ...project.diagnostics.splice(0)].filter(({ severity }) => severity === "error");
  diagnostics.push(...lateErrors(), ...project.openJml.notices());
  if (hasError(diagnostics)) return { diagnostics };
  const foundFiles = new Set(project.foundUnits.map((unit) => unit.file));
  const dependencies = checked.program.classes.filter(
    ({ nesting, span }) => nesting === "top" && span && foundFiles.has(span.file),
  );
  return { diagnostics, contracts, units: [...project.givenUnits, ...project.foundUnits], dependencies, lateErrors };
}

/** The rules that need a program whose names and types are right. */
export function checkStatically(contracts: Contracts, program: CheckedProgram, options: CheckOptions): Diagnostic[] {
  const { strictVisibility, purityCheck } = options;
  return [
    ...checkRules(program, { strictVisibility, purityCheck }),
    ...checkStructure(contracts),
    ...checkRepresents(contracts),
    ...checkInheritance(contracts),
    ...checkCoqBindings(contracts),
  ];
}
