import { outermost } from "../../contracts/hierarchy.js";
import { withTemporaryFolder } from "../../jvm/folders.js";
import { type Unit, unitsOf } from "../../lower/units/units.js";
import type { Problem } from "../../report/results.js";
import type { TestResult } from "../../report/test-results.js";
import { isReal } from "../../trials/catalogue.js";
import { junitClasses } from "../../trials/junit.js";
import { NotCompiled, openSession } from "../../trials/open-session.js";
import type { Session } from "../../trials/session.js";
import { analyse } from "../analysis.js";
import { build, type Program, readProgram } from "../compiling/build.js";
import type { Input } from "../inputs.js";
import { problemOf } from "../locations.js";
import { reasonToSkip } from "../selection.js";
import { writeTestFiles } from "./junit-files.js";
import { MOST_RUNS, TEST_DEFAULTS, type TestOptions } from "./options.js";
import { reasonNotToCall, type Tested, testUnit } from "./test-unit.js";

/** Runs each selected method on generated inputs, with its contract as the oracle. */
export async function testInputs(inputs: readonly Input[], options: TestOptions): Promise<TestResult> {
  checkNumbers(options);
  const { seed = TEST_DEFAULTS.seed } = options;
  const rejected = (problems: readonly Problem[]): TestResult => ({ ok: false, problems, seed, methods: [] });
  const program = readProgram(inputs, options);
  if ("ok" in program) return rejected(program.problems);
  const session = await sessionOn(program, options);
  if (!("run" in session)) return rejected(session);
  try {
    const problems = [...program.warnings, ...session.diagnostics, ...program.lateErrors()].map(problemOf);
    if (problems.some(({ severity }) => severity === "error")) return rejected(problems);
    const tested = await testUnits(program, session, { ...options, seed });
    const methods = tested.map(({ result }) => result);
    const tests = tested.flatMap((each) => each.tests);
    const written =
      options.junit !== undefined && writeTestFiles(options.junit, junitClasses(program.contracts, tests));
    return { ok: methods.every(({ failure }) => !failure), problems, seed, methods, ...(written && { written }) };
  } finally {
    await session.close();
  }
}

function checkNumbers(options: TestOptions): void {
  const most = Number.MAX_SAFE_INTEGER;
  const ranges = [
    ["seed", 0, most],
    ["runs", 1, MOST_RUNS],
    ["maxSteps", 1, most],
    ["megabytes", 16, most],
    ["junitPassing", 0, MOST_RUNS],
  ] as const;
  for (const [name, least, greatest] of ranges) {
    const value = options[name] ?? least;
    if (!Number.isInteger(value) || value < least || value > greatest)
      throw new RangeError(`${name} must be a whole number from ${least} to ${greatest}, not ${value}`);
  }
}

/** The session, or else the errors that keep the program from compiling. */
async function sessionOn(program: Program, options: TestOptions): Promise<Session | readonly Problem[]> {
  const { codeMath, specMath, arithmeticFailure, cache, env, signal } = options;
  const {
    maxSteps = TEST_DEFAULTS.steps,
    timeoutSeconds = TEST_DEFAULTS.timeoutSeconds,
    megabytes = TEST_DEFAULTS.megabytes,
  } = options;
  const runtime = { codeMath, specMath, arithmeticFailure };
  try {
    return await openSession(program, {
      ...{ runtime, cache, env, signal, megabytes, steps: maxSteps, seconds: timeoutSeconds },
      classPath: program.classPath,
      analyseWith: (files) => analyse([...program.inputs, ...files], program.language),
    });
  } catch (cause) {
    if (!(cause instanceof NotCompiled)) throw cause;
    // The compiler knows how to tell the user's errors from our own.
    const settings = { ...runtime, cache, env, signal, javaChecks: true, defaults: "everywhere" } as const;
    const { ok, problems, isInternalError } = await withTemporaryFolder((out) => build(program, out, settings));
    if (ok || isInternalError || !problems.some(({ severity }) => severity === "error")) throw cause;
    return problems;
  }
}

async function testUnits(program: Program, session: Session, options: TestOptions): Promise<Tested[]> {
  const units = unitsToTest(program, options);
  const bench = { session, files: program.units.map(({ file }) => file), options };
  const hasInputs = (unit: Unit): boolean => unit.kind === "method" && !reasonNotToCall(session, unit);
  const solver =
    options.usesSolver !== false && units.some(hasInputs)
      ? await (await import("./solver-inputs.js")).startSolverInputs(program)
      : undefined;
  try {
    const tested: Tested[] = [];
    for (const unit of units) {
      const each = await testUnit(bench, unit, solver && hasInputs(unit) ? await solver.of(unit) : []);
      tested.push(each);
      options.onProgress?.({ done: tested.length, total: units.length, method: each.result.signature });
    }
    return tested;
  } catch (cause) {
    options.signal?.throwIfAborted();
    throw cause;
  } finally {
    await solver?.close();
  }
}

/** Those that have code to run. `skipesc` concerns only proofs. */
function unitsToTest({ contracts, dependencies }: Program, { methods, exclude }: TestOptions): Unit[] {
  const { program } = contracts;
  return unitsOf(contracts).filter((unit) => {
    const { kind, owner, method } = unit;
    const hasCode = kind !== "event" && isReal(owner) && (!method || (isReal(method) && program.bodyOf(method)));
    const isChosen = (reasonToSkip(program, unit, { methods, exclude }) ?? "skipesc") === "skipesc";
    return hasCode && isChosen && !dependencies.includes(outermost(owner));
  });
}
