import { Contracts } from "../contracts/contracts.js";
import { checkInheritance } from "../contracts/inheritance-checks.js";
import { checkRepresents } from "../contracts/represents.js";
import { checkStructure } from "../contracts/structure-checks.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { parse } from "../syntax/parse.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import { checkRules } from "../types/rules/check-rules.js";
import { typeCheck } from "../types/type-check.js";
import { openBundledLibrary } from "./bundled-library.js";
import { type Input, readInputs } from "./inputs.js";
import type { CheckOptions } from "./options.js";

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent after an error. */
  readonly contracts?: Contracts;
  /** The files as written. Absent after an error. */
  readonly units?: readonly CompilationUnit[];
}

function hasError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((each) => each.severity === "error");
}

/** Runs the phases that need no solver. Each runs only if those before found no error, so that none cascades. */
export function analyse(
  inputs: readonly Input[],
  { nullableByDefault, strictVisibility }: CheckOptions = {},
): Analysis {
  const read = readInputs(inputs);
  const parsed = read.files.map((file) => parse(file));
  const diagnostics = [...read.diagnostics, ...parsed.flatMap((each) => each.diagnostics)];
  if (hasError(diagnostics)) return { diagnostics };
  const checked = typeCheck(
    parsed.map((each) => each.unit),
    openBundledLibrary(),
    { nullableByDefault },
  );
  diagnostics.push(...checked.diagnostics);
  if (hasError(diagnostics)) return { diagnostics };
  const contracts = new Contracts(checked.program);
  diagnostics.push(
    ...checkRules(checked.program, { strictVisibility }),
    ...checkStructure(contracts),
    ...checkRepresents(contracts),
    ...checkInheritance(contracts),
  );
  return hasError(diagnostics) ? { diagnostics } : { diagnostics, contracts, units: parsed.map((each) => each.unit) };
}
