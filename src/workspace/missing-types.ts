import { join } from "node:path";
import type { Diagnostic } from "../source/diagnostic.js";
import { statIfPresent } from "./file-access.js";

const MISSING_TYPE = /^(?:cannot find symbol: class ([\w$.]+)(?: in .*)?|package \S+ does not exist)$/u;
/** The `Lists` of `Lists.reverse(all)` could have been a variable. */
const LIKELY_TYPE = /^cannot find symbol: variable [A-Z]\w*[a-z]\w*$/;

/**
 * Tells, once, how to supply a class that was not found. `incomplete` gives the missing supertype of each class
 * that the class path has but cannot supply, and an error about such a class says so.
 */
export function withMissingTypeHint(
  diagnostics: readonly Diagnostic[],
  buildFolder: string | undefined,
  incomplete: ReadonlyMap<string, string>,
): Diagnostic[] {
  const first = diagnostics.find(({ message }) => MISSING_TYPE.test(message) || LIKELY_TYPE.test(message));
  return diagnostics.map((diagnostic) => {
    const name = MISSING_TYPE.exec(diagnostic.message)?.[1];
    const [present, supertype] =
      [...incomplete].find(([each]) => name && `.${each.replaceAll("$", ".")}`.endsWith(`.${name}`)) ?? [];
    if (present) return { ...diagnostic, hint: `${present} needs its supertype ${supertype} on the class path too.` };
    return diagnostic === first ? { ...diagnostic, hint: adviceFor(buildFolder) } : diagnostic;
  });
}

function adviceFor(buildFolder: string | undefined): string {
  const options = "Pass jars and class folders with -cp, and other source folders with -sourcepath.";
  if (buildFolder === undefined) return options;
  return statIfPresent(join(buildFolder, "pom.xml"))
    ? `${options} After 'mvn dependency:copy-dependencies', this project's jars are found without an option.`
    : `${options} A Gradle task that prints sourceSets.main.compileClasspath.asPath gives the value for -cp.`;
}
