import { readFileSync } from "node:fs";
import { join } from "node:path";
import { groupedBy } from "../common/grouping.js";
import { packageRoot } from "../common/package-root.js";
import type { Contracts } from "../contracts/contracts.js";
import { outermost } from "../contracts/hierarchy.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { Catalogue } from "./catalogue.js";
import { hintsFor } from "./generate/hints.js";
import { type Call, CONSTRUCTOR, INITIALIZER, type TypeName } from "./inputs.js";
import { classNameOf, typeNameOf } from "./names.js";
import { standInFile } from "./stand-ins.js";
import { Audience } from "./text/audience.js";
import { commentText } from "./text/literals.js";
import { scriptOf } from "./text/script.js";

export interface TestCase {
  readonly call: Call;
  readonly comment?: string;
  /** An exception that the call threw without violating a check. */
  readonly thrown?: TypeName;
}

export interface TestFile {
  /** Relative, with `/`. It follows the package. */
  readonly path: string;
  readonly text: string;
}

const SUPPORT = ["org/almagest/testing/Contracts.java", "org/almagest/testing/Fixtures.java"];

/** One JUnit 5 class for each top-level class that has a call, and then the files that they need. */
export function junitClasses(contracts: Contracts, tests: readonly TestCase[], suffix = "ContractTest"): TestFile[] {
  const catalogue = new Catalogue(contracts);
  const byClass = groupedBy(tests, ({ call }) => {
    const owner = catalogue.classNamed(call.method.owner);
    if (!owner) throw new Error(`the program has no class ${call.method.owner}`);
    return outermost(owner);
  });
  const standIns = tests.flatMap(({ call }) =>
    call.objects.flatMap((each) => (each.kind === "standIn" ? each.type : [])),
  );
  const pathOf = (packageName: string, name: string): string =>
    [...packageName.split(".").filter(Boolean), name].join("/");
  return [
    ...[...byClass].map(([owner, own]) => ({
      path: pathOf(owner.packageName, `${owner.name}${suffix}.java`),
      text: classText(new Audience(catalogue, owner.packageName), owner, `${owner.name}${suffix}`, own),
    })),
    ...[...new Set(standIns)]
      .flatMap((name) => catalogue.classNamed(name) ?? [])
      .map((symbol) => standInFile(contracts, symbol))
      .map(({ packageName, name, text }) => ({ path: pathOf(packageName, name), text })),
    ...(tests.length > 0 ? SUPPORT : []).map((path) => ({
      path,
      text: readFileSync(join(packageRoot(), "jvm", "harness", path), "utf8"),
    })),
  ];
}

function classText(audience: Audience, owner: ClassSymbol, name: string, tests: readonly TestCase[]): string {
  const special: Readonly<Record<string, string>> = { [CONSTRUCTOR]: "construct", [INITIALIZER]: "initialise" };
  // An import would hide a class of the package that has the same name.
  const imports = ["org.jmlspecs.runtime.Supervision", "org.junit.jupiter.api.AfterEach", "org.junit.jupiter.api.Test"];
  const simple = (qualified: string): string => qualified.replace(/.*\./, "");
  const clashes = (qualified: string): boolean =>
    audience.catalogue.classes.some(
      (each) => each.packageName === owner.packageName && each.name === simple(qualified),
    );
  const [supervision = "", afterEach, test] = imports.map((each) => (clashes(each) ? each : simple(each)));
  const methods = [
    ...groupedBy(
      tests,
      ({ call }) => (Object.hasOwn(special, call.method.name) && special[call.method.name]) || call.method.name,
    ),
  ].flatMap(([stem, own]) =>
    own.flatMap((each, i) => [
      "",
      ...(each.comment ? [`// ${commentText(each.comment)}`] : []),
      `@${test}`,
      `void ${stem}_${i + 1}() throws Throwable {`,
      ...statementsOf(audience, owner, each).map(
        (line) => `    ${line.replace(/^Supervision(?=\.(register|setGhost))/, supervision)}`,
      ),
      "}",
    ]),
  );
  const body = [`@${afterEach}`, "void restoreState() throws Throwable {", "    restore();", "}", ...methods];
  const usesSupervision = methods.some((line) => line.includes("Supervision."));
  return `${[
    ...(owner.packageName ? [`package ${owner.packageName};`, ""] : []),
    "import static org.almagest.testing.Contracts.*;",
    "import static org.almagest.testing.Fixtures.*;",
    "",
    ...imports.filter((each, i) => !clashes(each) && (i > 0 || usesSupervision)).map((each) => `import ${each};`),
    "",
    "/** The contracts are the oracle, so run these against the classes that {@code almagest compile} makes. */",
    '@SuppressWarnings({"rawtypes", "unchecked"})',
    `class ${name} {`,
    ...body.map((line) => line && `    ${line}`),
    "}",
  ].join("\n")}\n`;
}

function statementsOf(audience: Audience, top: ClassSymbol, { call, thrown }: TestCase): string[] {
  const { catalogue } = audience;
  const method = catalogue.methodNamed(call.method);
  const changeable = method ? hintsFor(catalogue.contracts, method).statics.map(({ owner }) => classNameOf(owner)) : [];
  const preserved = [...new Set([...changeable, ...(call.statics ?? []).map(({ owner }) => owner)])];
  const allowed = new Set([...(method ? exceptionsOf(catalogue.contracts, method) : []), ...(thrown ? [thrown] : [])]);
  const classes = (names: Iterable<TypeName>): string[] =>
    [...names].map((each) => (catalogue.classNamed(each) ? audience.classText(each) : "Throwable.class"));
  const script = scriptOf(audience, call);
  return [
    ...(preserved.length > 0 ? [`preserveStatics(${classes(preserved).join(", ")});`] : []),
    ...script.setup,
    `check(${[audience.classText(classNameOf(top)), `() -> ${script.call}`, ...classes(allowed)].join(", ")});`,
  ];
}

/** Those that the method says it may throw. Whether it may do so here is for its checks to say. */
function exceptionsOf({ methods }: Contracts, method: MethodSymbol): TypeName[] {
  const written = methods
    .of(method)
    .cases.flatMap(({ exceptions, signals }) => [
      ...exceptions.filter(({ source }) => source === "written").flatMap(({ types }) => types),
      ...signals.map(({ type }) => type),
    ]);
  return [...method.thrown, ...written].map(typeNameOf);
}
