import type { Unit } from "../../lower/units/units.js";
import type { Location } from "../../report/results.js";
import type { TestedMethod, TestFailure, TrialCounts } from "../../report/test-results.js";
import { isSkipped } from "../../runtime/code/methods.js";
import { lineText, type SourceFile } from "../../source/source-file.js";
import { callText } from "../../trials/call-text.js";
import { type Call, INITIALIZER } from "../../trials/inputs.js";
import type { TestCase } from "../../trials/junit.js";
import { classNameOf, isNameable } from "../../trials/names.js";
import type { Place } from "../../trials/outcome.js";
import { NO_TRIALS, obstacleOf, search } from "../../trials/search.js";
import type { Finding, SearchResult, Session } from "../../trials/session.js";
import { shrink } from "../../trials/shrink.js";
import { identityOf } from "../unit-identity.js";
import { TEST_DEFAULTS, type TestOptions } from "./options.js";

export interface Bench {
  readonly session: Session;
  readonly files: readonly SourceFile[];
  readonly options: TestOptions;
}

export interface Tested {
  readonly result: TestedMethod;
  readonly tests: readonly TestCase[];
}

/** Why no call can name the unit. Absent if one can. */
export function reasonNotToCall({ standIns }: Session, unit: Unit): string | undefined {
  const { owner, method } = unit;
  if (isSkipped(method ?? owner)) return "skiprac turns its checks off";
  if (unit.kind === "handler" && !unit.isBound)
    return "no when clause binds this handler, so it runs only in the tests of its callers";
  if (unit.kind === "handler" && !standIns.has(classNameOf(unit.event)))
    return "this handler runs only in the tests of the methods that announce its event";
  if (!isNameable(owner)) return "a local or anonymous class runs only in the tests of the code that declares it";
  if (method?.kind === "constructor" && owner.kind === "enum")
    return "an enum's constructor runs only in its class's initialisation";
  if (method?.kind === "constructor" && owner.modifiers.has("abstract"))
    return "an abstract class's constructor runs only in those of its subclasses";
  return undefined;
}

/** `first` are tried before any random input. */
export async function testUnit(bench: Bench, unit: Unit, first: readonly Call[]): Promise<Tested> {
  const { session, options } = bench;
  const { seed, runs = TEST_DEFAULTS.runs, junitPassing = 0 } = options;
  const identity = identityOf(unit);
  const untested = (reason: string, counts: TrialCounts = NO_TRIALS): Tested => ({
    result: { ...identity, verdict: "untested", counts, reason },
    tests: [],
  });
  const excuse = reasonNotToCall(session, unit);
  if (excuse) return untested(excuse);
  const { finding, counts, passed, obstacle } = unit.method
    ? await search(session, unit.method, {
        seed,
        runs,
        first,
        heir: unit.owner,
        ...(unit.kind === "handler" && { event: unit.event }),
      })
    : await initialisation(session, unit);
  // A test in Java can neither announce an event nor make a class's initialisation run again.
  const kept = (tests: readonly TestCase[]): readonly TestCase[] => (unit.kind === "method" ? tests : []);
  const passing = spread(passed, junitPassing).map(({ call, outcome }) => ({ call, thrown: outcome.thrown }));
  if (!finding) {
    if (counts.passed > 0) return { result: { ...identity, verdict: "passed", counts }, tests: kept(passing) };
    const isUnfinished = counts.exhausted + counts.exited > 0;
    return untested(`${isUnfinished ? "no run finished" : "no input was found"}: ${obstacle}`, counts);
  }
  const shrunk = await shrink(session, finding);
  const failure = failureOf(bench, shrunk, identity.location);
  const comment = `${failure.location.path}:${failure.location.line}: ${failure.message}`;
  return {
    result: { ...identity, verdict: "failed", counts, failure },
    tests: kept([{ call: shrunk.call, comment }, ...passing]),
  };
}

async function initialisation(session: Session, { owner }: Unit): Promise<SearchResult> {
  const call: Call = {
    method: { owner: classNameOf(owner), name: INITIALIZER, parameters: [] },
    args: [],
    objects: [],
  };
  const outcome = await session.run(call);
  const counts = { ...NO_TRIALS, [outcome.kind]: 1 };
  if (outcome.kind === "violated") return { counts, passed: [], finding: { call, violation: outcome.violations[0] } };
  return { counts, passed: [], obstacle: outcome.kind === "passed" ? undefined : obstacleOf(outcome) };
}

/** At most `count` of the items, evenly spaced. */
function spread<Item>(items: readonly Item[], count: number): Item[] {
  return items.filter(
    (_, i) => Math.floor((i * count) / items.length) !== Math.floor(((i - 1) * count) / items.length),
  );
}

function failureOf({ session, files }: Bench, { call, violation }: Finding, fallback: Location): TestFailure {
  const { kind, message, place, clause } = violation;
  return {
    kind,
    message,
    location: place ? locationAt(files, place) : fallback,
    ...(clause && { clause: locationAt(files, clause) }),
    call: callText(session.contracts, call),
  };
}

/** The checks know only where a place starts, so it ends with its first word. */
function locationAt(files: readonly SourceFile[], { path, line, column = 1 }: Place): Location {
  const file = files.find((each) => each.path === path);
  const sourceLine = file ? lineText(file, line) : "";
  const length = /^[\p{L}\p{N}_$\\]+/u.exec(sourceLine.slice(column - 1))?.[0].length ?? 1;
  return { path, line, column, endLine: line, endColumn: column + length, sourceLine };
}
