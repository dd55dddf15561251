import { ancestorsOf } from "../../contracts/hierarchy.js";
import { withChecks } from "../../explore/checks/extension.js";
import { compileProgram, mainMethodsOf } from "../../explore/compile/program.js";
import type { Program } from "../../explore/machine/program.js";
import { specifiedAmong } from "../../runtime/specified-files.js";
import type { Diagnostic } from "../../source/diagnostic.js";
import type { SourceFile } from "../../source/source-file.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { memoize } from "../../types/once.js";
import { analyse } from "../analysis.js";
import { jdkIndex } from "../bundled-library.js";
import { binaryName, mainClassOf } from "../compiling/main-class.js";
import { type Input, InputError } from "../inputs.js";
import type { ExploreOptions } from "./options.js";

export interface ClosedProgram {
  readonly program: Program;
  readonly main: MethodSymbol;
  readonly mainClass: string;
  /** Warnings. */
  readonly diagnostics: readonly Diagnostic[];
  readonly lateErrors: () => readonly Diagnostic[];
}

/** The program, ready for the machine, or else its errors. */
export function closedProgram(
  inputs: readonly Input[],
  options: ExploreOptions,
): ClosedProgram | Pick<ClosedProgram, "diagnostics"> {
  const analysis = analyse(inputs, { ...options, keys: [...(options.keys ?? []), "RAC"], withoutEscKey: true });
  const { diagnostics, contracts, units, dependencies = [], lateErrors = () => [] } = analysis;
  if (!contracts || !units) return { diagnostics };
  const name = mainClassOf({ contracts, units, dependencies }, options.main);
  const owner = contracts.program.classes.find((each) => each.fromSource && binaryName(each) === name);
  if (!owner) throw new InputError(name, "the source has no class of this name");
  const [main] = mainMethodsOf([owner, ...ancestorsOf(owner)]);
  if (!main) throw new InputError(name, "no method 'static void main(String[])' in this class");
  const { codeMath = "safe", arithmeticFailure } = options;
  const isSpecified = specifiedAmong(units);
  const hasDefaults = memoize((file: SourceFile) => units.some((unit) => unit.file === file && isSpecified(unit)));
  const checksRanges = (declared: ClassSymbol | MethodSymbol): boolean =>
    (declared.codeMath ?? codeMath) === "safe" &&
    arithmeticFailure !== "quiet" &&
    declared.span !== undefined &&
    hasDefaults(declared.span.file);
  const extend = withChecks(contracts, { specMath: options.specMath, hasDefaults });
  const program = compileProgram(contracts.program, { jdk: jdkIndex(), main, checksRanges, extend });
  return { program, main, mainClass: owner.qualifiedName, diagnostics, lateErrors };
}
