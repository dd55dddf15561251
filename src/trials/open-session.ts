import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Contracts } from "../contracts/contracts.js";
import { outermost } from "../contracts/hierarchy.js";
import { compileProgram } from "../jvm/compile-program.js";
import { withTemporaryFolder } from "../jvm/folders.js";
import { describe, type JavacMessage } from "../jvm/javac-messages.js";
import { findJdk } from "../jvm/jdk.js";
import { type Instrumented, instrument, type JavaFile } from "../runtime/instrument.js";
import type { RuntimeOptions } from "../runtime/options.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { isStatic } from "../types/algebra/members.js";
import { isClass } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol } from "../types/model/symbols.js";
import { isStandInFile, refusalOf, withoutFaultsOfInput } from "./blame.js";
import { Catalogue } from "./catalogue.js";
import { Harness } from "./harness.js";
import type { Call } from "./inputs.js";
import { classNameOf } from "./names.js";
import type { Outcome } from "./outcome.js";
import type { AnalysedProgram, Session, SessionOptions } from "./session.js";
import { promisesNothing, standInFile, typesWithStandIns } from "./stand-ins.js";

export const DEFAULT_LIMITS = { steps: 1_000_000, seconds: 10, megabytes: 256 } as const;

/** The program cannot be compiled with checks. */
export class NotCompiled extends Error {
  override readonly name = "NotCompiled";

  constructor(
    readonly diagnostics: readonly Diagnostic[],
    readonly messages: readonly JavacMessage[] = [],
  ) {
    const errors = [...diagnostics.map(({ message }) => message), ...messages.map(describe)];
    super(`the program does not compile with checks: ${errors.join("\n")}`);
  }
}

/** The program with checks, and with stand-ins for some types. */
interface Version extends Instrumented {
  readonly standIns: readonly ClassSymbol[];
}

/** Rejects with `JdkError` if there is no JDK, and with `NotCompiled`. */
export function openSession(program: AnalysedProgram, options: SessionOptions = {}): Promise<Session> {
  return new Promise((opened, failed) => {
    const gone: Promise<void> = withTemporaryFolder(async (folder) => {
      const { harness, version } = await prepare(program, folder, options);
      const catalogue = new Catalogue(program.contracts);
      await new Promise<void>((release) =>
        opened({
          contracts: program.contracts,
          diagnostics: version.diagnostics.filter(({ span }) => !isStandInFile(span.file.path)),
          standIns: new Set(version.standIns.map(classNameOf)),
          runAll: (calls) => runAll(catalogue, harness, calls),
          run: async (call) => (await runAll(catalogue, harness, [call]))[0] ?? { kind: "exited" },
          close: () =>
            harness
              .close()
              .then(release)
              .then(() => gone),
        }),
      );
    });
    gone.catch(failed);
  });
}

async function runAll(catalogue: Catalogue, harness: Harness, calls: readonly Call[]): Promise<Outcome[]> {
  const refusals = calls.map((call) => refusalOf(catalogue, call));
  const answers = await harness.run(calls.filter((_, i) => !refusals[i]));
  const outcomes: Outcome[] = [];
  for (const [i, call] of calls.entries()) {
    const outcome = refusals[i] ?? answers.shift();
    if (!outcome) break;
    outcomes.push(withoutFaultsOfInput(catalogue, call, outcome));
  }
  return outcomes;
}

async function prepare(
  program: AnalysedProgram,
  scratch: string,
  options: SessionOptions,
): Promise<{ harness: Harness; version: Version }> {
  const {
    steps = DEFAULT_LIMITS.steps,
    seconds = DEFAULT_LIMITS.seconds,
    megabytes = DEFAULT_LIMITS.megabytes,
  } = options;
  const { keepGoing = false, cache, signal } = options;
  const jdk = findJdk(options.env);
  const libraries = (options.classPath ?? []).map((entry) => resolve(entry));
  const folder = join(scratch, "work");
  mkdirSync(folder);
  let failure = new NotCompiled([]);
  for (const [index, make] of versionsOf(program, options).entries()) {
    const version = make();
    if (!version) continue;
    const errors = version.diagnostics.filter(({ severity }) => severity === "error");
    const out = join(scratch, `classes${index}`);
    const compiled =
      errors.length > 0
        ? undefined
        : await compileProgram(jdk, version, {
            out,
            classPath: libraries,
            libraries: ["harness"],
            cache,
            signal,
            javacOptions: ["-nowarn"],
          });
    if (compiled?.ok) {
      const settings = { steps, keepGoing, stateless: statelessClasses(program.contracts) };
      const classPath = [out, ...libraries];
      return { version, harness: new Harness({ jdk, classPath, folder, seconds, megabytes, settings, signal }) };
    }
    failure = new NotCompiled(
      errors,
      compiled?.messages.filter(({ severity }) => severity === "error"),
    );
  }
  throw failure;
}

/** With as many stand-ins as possible first. One that does not compile must not keep the program from being run. */
function versionsOf(
  { contracts, units }: AnalysedProgram,
  { runtime, analyseWith }: SessionOptions,
): (() => Version | undefined)[] {
  const options: RuntimeOptions = { javaChecks: true, defaults: "everywhere", countsSteps: true, ...runtime };
  const all = typesWithStandIns(new Catalogue(contracts));
  const free = all.filter((each) => promisesNothing(contracts, each));
  const filesOf = (types: readonly ClassSymbol[]): JavaFile[] => types.map((each) => standInFile(contracts, each));
  const unchecked = (standIns: readonly ClassSymbol[]): Version => {
    const { files, diagnostics } = instrument(contracts, units, options);
    return { files: [...files, ...filesOf(standIns)], diagnostics, standIns };
  };
  const checked = (standIns = all): Version | undefined => {
    const files = filesOf(standIns).map(({ packageName, name, text }) => ({ path: `${packageName}/${name}`, text }));
    const { diagnostics = [], ...extended } = analyseWith?.(files) ?? {};
    if (extended.contracts && extended.units)
      return { ...instrument(extended.contracts, extended.units, options), standIns };
    const faulty = diagnostics.flatMap(({ severity, span }) => (severity === "error" ? span.file.path : []));
    const rest = standIns.filter((_, i) => !faulty.includes(files[i]?.path ?? ""));
    return rest.length > 0 && rest.length < standIns.length ? checked(rest) : undefined;
  };
  return [
    ...(free.length < all.length ? [checked] : []),
    ...(free.length > 0 ? [() => unchecked(free)] : []),
    () => unchecked([]),
  ];
}

/** The top-level classes that need not be loaded afresh for each trial. */
function statelessClasses({ program }: Contracts): string[] {
  const isValue = ({ modifiers, type }: FieldSymbol): boolean =>
    modifiers.has("final") && (type.kind === "primitive" || isClass(type, "java.lang.String"));
  const hasState = (symbol: ClassSymbol): boolean => {
    const isEnum = symbol.kind === "enum" || symbol.superclass?.symbol.kind === "enum";
    const runsCode = program
      .initializersOf(symbol, "static")
      .some((each) => each.kind === "block" || (each.field.constant === undefined && !each.field.isEnumConstant));
    return (
      runsCode || symbol.fields.some((each) => (isStatic(each) || isEnum) && !each.isEnumConstant && !isValue(each))
    );
  };
  const stateful = new Set(program.classes.filter((each) => each.kind !== "event" && hasState(each)).map(outermost));
  return program.classes.filter((each) => each.nesting === "top" && !stateful.has(each)).map(classNameOf);
}
