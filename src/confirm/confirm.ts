import { abridged } from "../common/abridged.js";
import { groupedBy } from "../common/grouping.js";
import type { Contracts } from "../contracts/contracts.js";
import { type Unit, unitsOf } from "../lower/units/units.js";
import type { Prover } from "../prove/outcome.js";
import type { Failure, MethodResult } from "../report/results.js";
import { type SourceFile, sourceFile } from "../source/source-file.js";
import { junitClasses, type TestFile } from "../trials/junit.js";
import { openSession } from "../trials/open-session.js";
import type { Session } from "../trials/session.js";
import type { Analysis } from "../workspace/analysis.js";
import type { VerifyOptions } from "../workspace/options.js";
import { identityOf } from "../workspace/unit-identity.js";
import { announcerFile, isAnnouncerCall } from "./entrances.js";
import { type Label, labelsOf } from "./labels.js";

/** The program that was verified. */
interface Subject {
  readonly program: Analysis;
  analyseWith(more: readonly SourceFile[]): Analysis;
}

export interface Confirmed {
  readonly methods: readonly MethodResult[];
  /** JUnit 5 classes that make the confirmed calls. */
  tests(): TestFile[];
}

const LONGEST_COMPLAINT = 600;
const CHANGED = "the program has changed since it was verified";

/** Runs the program in a child JVM, and labels each failure. No verdict changes, whatever goes wrong here. */
export async function confirmFailures(
  methods: readonly MethodResult[],
  subject: Subject,
  prover: Prover,
  options: VerifyOptions,
): Promise<Confirmed> {
  const failed = methods.filter(({ failures }) => failures.length > 0);
  const labels = new Map<Failure, Label>();
  const giveUp = (given: readonly MethodResult[], problem: unknown): undefined => {
    options.signal?.throwIfAborted();
    if (process.env.ALMAGEST_DEBUG) console.error(problem);
    const why = (problem instanceof Error ? problem.message : String(problem)).replace(/\s*\n\s*/g, " ");
    const message = `it was not run: ${abridged(why, LONGEST_COMPLAINT)}`;
    for (const failure of given.flatMap(({ failures }) => failures))
      labels.set(failure, { confirmation: { label: "not confirmed", message, cause: "notRun" } });
  };
  const session = await sessionFor(methods, subject, options).catch((problem) => giveUp(failed, problem));
  if (session) {
    try {
      const units = unitsFor(methods, session.contracts);
      for (const method of failed) {
        const unit = units.get(method);
        const own = unit ? labelsOf(session, prover, unit, method, options) : Promise.reject(new Error(CHANGED));
        for (const [failure, label] of (await own.catch((problem) => giveUp([method], problem))) ?? [])
          labels.set(failure, label);
      }
    } finally {
      await session.close();
    }
  }
  return {
    methods: methods.map((method) => ({
      ...method,
      failures: method.failures.map((failure) => ({ ...failure, confirmation: labels.get(failure)?.confirmation })),
    })),
    tests: () => (session ? testsFor(session.contracts, labels) : []),
  };
}

function testsFor(contracts: Contracts, labels: ReadonlyMap<Failure, Label>): TestFile[] {
  const tests = [...labels].flatMap(([{ kind, location, message }, { witness }]) =>
    witness && !isAnnouncerCall(witness)
      ? { call: witness, comment: `${kind} at ${location.path}:${location.line}: ${message}` }
      : [],
  );
  return junitClasses(contracts, tests, "FailuresTest");
}

/** The program gets an announcer for the event of each handler that has failed, if that can be written. */
async function sessionFor(
  methods: readonly MethodResult[],
  { program: plain, analyseWith: analyse }: Subject,
  options: VerifyOptions,
): Promise<Session> {
  const { contracts: verified } = plain;
  if (!verified) throw new Error(CHANGED);
  const events = [...unitsFor(methods, verified)].flatMap(([{ failures }, unit]) =>
    unit.kind === "handler" && failures.length > 0 ? unit.event : [],
  );
  const announcers = [...new Set(events)].map((event) => announcerFile(verified, event));
  const wider = announcers.length > 0 ? analyse(announcers) : undefined;
  const [{ contracts = verified, units = [] }, added] = wider?.contracts ? [wider, announcers] : [plain, []];
  const { codeMath, specMath, arithmeticFailure, classPath, cache, signal } = options;
  return openSession(
    { contracts, units },
    {
      runtime: { codeMath, specMath, arithmeticFailure, placesAtReturns: true },
      classPath,
      cache,
      signal,
      keepGoing: true,
      analyseWith: (files) => analyse([...added, ...files.map(({ path, text }) => sourceFile(path, text))]),
    },
  );
}

/** A handler of several events has a result for each, in the order of its units. */
function unitsFor(methods: readonly MethodResult[], contracts: Contracts): Map<MethodResult, Unit> {
  const keyOf = ({ signature, location }: Pick<MethodResult, "signature" | "location">): string =>
    JSON.stringify([signature, location.path, location.line, location.column]);
  const unused = groupedBy(unitsOf(contracts), (unit) => keyOf(identityOf(unit)));
  return new Map(
    methods.flatMap((method) => {
      const unit = unused.get(keyOf(method))?.shift();
      return unit ? [[method, unit] as const] : [];
    }),
  );
}
