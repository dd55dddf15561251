import { spanOf } from "../../contracts/method-contracts.js";
import { MOST_OBJECTS, MOST_VALUES } from "../../explore/search/canonical.js";
import { Misfit } from "../../explore/search/following.js";
import { MOST_THREADS_IN_A_CYCLE } from "../../explore/search/open-graph.js";
import { replay } from "../../explore/search/replay.js";
import type { Bound } from "../../explore/search/search.js";
import type { ExploredFailure, ExploreGap, ExploreResult, Schedule } from "../../report/explore-results.js";
import { type Input, InputError } from "../inputs.js";
import { locationOf, problemOf } from "../locations.js";
import { type ClosedProgram, closedProgram } from "./closed-program.js";
import { EXPLORE_DEFAULTS, type ExploreOptions, MOST_STATES, REDUCTIONS } from "./options.js";
import { checkSchedulePath, nameOfSchedule, readSchedule, scheduleOf, witnessIn, writeSchedule } from "./schedules.js";
import { supervised, supervisedSearch } from "./supervise.js";

type Outcome = Pick<ExploreResult, "failures" | "undecided" | "search">;

/** Runs a program's `main` under every schedule, or under the one to replay. */
export async function exploreInputs(inputs: readonly Input[], options: ExploreOptions): Promise<ExploreResult> {
  checkOptions(options);
  options.signal?.throwIfAborted();
  const { saveSchedule, replay: given } = options;
  if (saveSchedule !== undefined) checkSchedulePath(saveSchedule);
  const schedule = given === undefined ? undefined : readSchedule(given);
  const closed = closedProgram(inputs, { ...options, main: options.main ?? schedule?.main });
  const rejected = { ok: false, failures: [], undecided: [] };
  if (!("program" in closed)) return { ...rejected, problems: closed.diagnostics.map(problemOf) };
  const outcome =
    schedule && given !== undefined
      ? await replayed(closed, schedule, nameOfSchedule(given), options)
      : await searched(closed, options);
  const lateErrors = closed.lateErrors();
  const problems = [...closed.diagnostics, ...lateErrors].map(problemOf);
  if (lateErrors.length > 0) return { ...rejected, problems };
  const [first] = outcome.failures;
  if (first && saveSchedule !== undefined) writeSchedule(saveSchedule, first.schedule);
  const verdict = first ? "failed" : outcome.undecided.length > 0 ? "undecided" : "exhaustive";
  return { ok: verdict === "exhaustive", problems, verdict, main: closed.mainClass, ...outcome };
}

function checkOptions(options: ExploreOptions): void {
  for (const name of ["maxStates", "maxDepth", "megabytes"] as const) {
    const value = options[name] ?? 1;
    if (!Number.isInteger(value) || value < 1 || value > MOST_STATES) {
      throw new RangeError(`${name} must be a whole number from 1 to ${MOST_STATES}, not ${value}`);
    }
  }
  if (!((options.timeoutSeconds ?? 1) > 0)) throw new RangeError("timeoutSeconds must be positive");
  const unknown = options.without?.find((name) => !REDUCTIONS.includes(name));
  if (unknown !== undefined) throw new RangeError(`no reduction is called ${unknown}`);
}

async function replayed(
  closed: ClosedProgram,
  schedule: Schedule,
  name: string,
  options: ExploreOptions,
): Promise<Outcome> {
  try {
    const failure = await supervised(failureOf(closed, schedule), options.signal, options.timeoutSeconds);
    if (failure) return { failures: [failure], undecided: [] };
    return { failures: [], undecided: [{ cause: "bound", message: boundText("time", options) }] };
  } catch (cause) {
    throw cause instanceof Misfit
      ? new InputError(name, `the schedule does not fit the program (${cause.message})`)
      : cause;
  }
}

async function searched(closed: ClosedProgram, options: ExploreOptions): Promise<Outcome> {
  const { races = true, spuriousWakeups = true } = options;
  const started = performance.now();
  const { witnesses, bounds, omissions, isComplete, figures } = await supervisedSearch(closed.program, options);
  const milliseconds = Math.round(performance.now() - started);
  const failures = new Map<string, ExploredFailure>();
  for (const witness of witnesses) {
    const schedule = scheduleOf(witness, closed.mainClass, spuriousWakeups);
    const failure = (await supervised(failureOf(closed, schedule), options.signal)) as ExploredFailure;
    const key = JSON.stringify([failure.kind, failure.location, failure.clause, witness.subject]);
    if (!failures.has(key)) failures.set(key, failure);
  }
  const undecided: ExploreGap[] = [
    ...omissions.map(({ message, span }) => ({
      cause: "unsupported" as const,
      message,
      ...(span && { location: locationOf(span) }),
    })),
    ...bounds.map((bound) => ({ cause: "bound" as const, message: boundText(bound, options) })),
  ];
  const { states, turns, depth, assumedAway, restarts, bytes } = figures;
  const search = {
    states,
    transitions: turns,
    depth,
    isComplete,
    races,
    spuriousWakeups,
    assumedAway,
    restarts,
    bytes,
    milliseconds,
  };
  return { failures: [...failures.values()], undecided, search };
}

function* failureOf({ program, main }: ClosedProgram, schedule: Schedule): Generator<void, ExploredFailure> {
  const run = yield* replay(program, witnessIn(schedule), schedule.spuriousWakeups);
  const { trace, thread, method } = run;
  const { kind, message, span = spanOf(main), clause, party } = run.violation;
  return {
    kind,
    message,
    location: locationOf(span),
    ...(clause && { clause: locationOf(clause) }),
    ...(party && { party }),
    notes: run.hasSpuriousWakeup ? [SPURIOUS] : [],
    thread,
    ...(method !== undefined && { method }),
    threads: trace.threads.map((_, id) => trace.threadName(id)),
    trace: trace.rows.map((row) => ({
      thread: row.thread,
      ...(row.span && { location: locationOf(row.span) }),
      events: row.events,
      ...(row.repeats && { repeats: true as const }),
    })),
    ...(trace.omittedRows > 0 && { omittedRows: trace.omittedRows }),
    output: trace.output,
    schedule,
  };
}

const SPURIOUS = "This run has a spurious wake-up, which Java allows. Wait in a loop that tests the condition.";

function boundText(bound: Bound, options: ExploreOptions): string {
  const limit = (name: keyof typeof EXPLORE_DEFAULTS) => options[name] ?? EXPLORE_DEFAULTS[name];
  switch (bound) {
    case "states":
      return `The search reached its bound of ${limit("maxStates")} states (--max-states).`;
    case "depth":
      return `Some runs are longer than the bound of ${limit("maxDepth")} transitions (--max-depth).`;
    case "memory":
      return `The search reached its bound of ${limit("megabytes")} megabytes (--memory), or filled Node's heap.`;
    case "time":
      return `The search reached its bound of ${options.timeoutSeconds} seconds (--timeout).`;
    case "objects":
      return `Some runs have more than ${MOST_OBJECTS} live objects, or ${MOST_VALUES} values, at once.`;
    case "threads":
      return `Termination is not checked where more than ${MOST_THREADS_IN_A_CYCLE} threads are alive in a cycle.`;
  }
}
