import type { Steps } from "../common/steps.js";
import { Contracts } from "../contracts/contracts.js";
import type { SurveyRequest } from "../navigate/code-base.js";
import { mayMention } from "../navigate/mentions.js";
import { Recorder } from "../navigate/recorder.js";
import { Survey } from "../navigate/survey.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { type SourceFile, textOf } from "../source/source-file.js";
import { once } from "../types/once.js";
import { typeCheckInSteps } from "../types/type-check.js";
import { checkStatically } from "./analysis.js";
import type { CheckOptions } from "./options.js";
import { parseOptionsOf } from "./parsing.js";
import type { Project } from "./project.js";

/** These are Ptolemy's words if any file that the program uses, however indirectly, has an event. */
const REGISTRATION = /^(?:un)?register\b/;

/** Goes on after any error, which `analyse` does not. `early` is what is wrong in the syntax of the given files. */
export function* surveyOf(
  project: Project,
  early: readonly Diagnostic[],
  { words = [], watched }: SurveyRequest,
  options: CheckOptions,
): Steps<Survey> {
  const observer = new Recorder(watched);
  // With `jmlFilesReplace`, the JML that is hidden would keep the old name.
  const settings = { nullableByDefault: options.nullableByDefault, paths: project, observer };
  const check = (focus: (file: SourceFile) => boolean) =>
    typeCheckInSteps(project.givenUnits, project.library, { ...settings, focus });
  const near = yield* check(({ text }) => words.length > 0 && mayMention(text, ...words));
  const mayLackEvents = near.diagnostics.some(({ span }) => REGISTRATION.test(textOf(span)));
  const { program, units, diagnostics, lateErrors } = mayLackEvents ? yield* check(() => true) : near;

  const files = new Set(units.map(({ file }) => file));
  const consulted = project.foundUnits.filter(({ file }) => !files.has(file));
  const unchecked = new Set(consulted.map(({ file }) => file));
  const classes = program.classes.filter(({ span }) => span && !unchecked.has(span.file));
  const met = [...early, ...diagnostics];
  const errorsAnywhere = (): Diagnostic[] => {
    met.push(...lateErrors(), ...project.diagnostics.splice(0));
    return errorsAmong(met);
  };
  const errors = errorsAnywhere().filter(({ span }) => !unchecked.has(span.file));
  const ruleErrors = once(() => {
    const events = program.classes.filter(({ kind }) => kind === "event");
    const part = { ...program, classes: [...new Set([...classes, ...events])] };
    return errors.length > 0 ? [] : errorsAmong(checkStatically(new Contracts(part), part, options));
  });
  const parsing = parseOptionsOf(options);
  return new Survey({ units, consulted, program, classes, parsing, errors, errorsAnywhere, ruleErrors }, observer);
}

function errorsAmong(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error");
}
