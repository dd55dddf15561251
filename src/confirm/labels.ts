import type { Unit } from "../lower/units/units.js";
import type { Prover } from "../prove/outcome.js";
import type { Confirmation, Failure, MethodResult } from "../report/results.js";
import { counted } from "../report/terminal-text.js";
import { callText } from "../trials/call-text.js";
import type { Call } from "../trials/inputs.js";
import type { Session } from "../trials/session.js";
import { locationOf } from "../workspace/locations.js";
import type { VerifyOptions } from "../workspace/options.js";
import { optionsFor } from "../workspace/unit-options.js";
import { verifierFor } from "../workspace/verification.js";
import { unrealResult } from "./callee-results.js";
import { entranceOf } from "./entrances.js";
import { closeness } from "./matching.js";
import { Observer, type Sighting } from "./observer.js";
import { type Reason, reasonFor, violationText } from "./reasons.js";
import { type Replay, UnitTrials } from "./unit-trials.js";

export interface Label {
  readonly confirmation: Confirmation;
  /** The call that shows a confirmed failure. */
  readonly witness?: Call;
}

/** These are claims about contracts or about all runs, which no one run can break. */
const UNOBSERVABLE = /^(Infeasible.*|(Complete|Disjoint)Preconditions|EventSubtyping)$/;

const SOURCES: Readonly<Record<Sighting["foundBy"], string>> = {
  model: "",
  unrolling: " (found by unrolling loops)",
  search: " (found by trying other inputs)",
};

/** Runs the unit, and labels each of its failures. */
export async function labelsOf(
  session: Session,
  prover: Prover,
  unit: Unit,
  result: MethodResult,
  ofRun: VerifyOptions,
): Promise<Map<Failure, Label>> {
  const { contracts } = session;
  const options = optionsFor(unit, ofRun);
  const observer = new Observer(session, result);
  const observable = result.failures.filter(({ kind }) => !UNOBSERVABLE.test(kind));
  const verifier = verifierFor(contracts, prover, options);
  const replays = await new UnitTrials(observer, verifier, unit, observable, options).pursue();
  const labels = new Map<Failure, Label>();
  for (const failure of result.failures) {
    const sighting = observer.sightings.get(failure);
    if (sighting) {
      const { call, violation, after, foundBy } = sighting;
      const earlier = after.length > 0 ? `, after ${after.map(violationText).join(" and ")}` : "";
      const alike = observer.shownBy(violation).length;
      const doubt = alike > 1 ? `, though the check does not tell apart ${alike} failures like this` : "";
      const message = `it happens on the JVM${earlier}${doubt}${SOURCES[foundBy]}`;
      const confirmation = { label: "confirmed", message, call: callText(contracts, call), foundBy } as const;
      labels.set(failure, { confirmation, witness: call });
      continue;
    }
    const first = observer.preceded.get(failure);
    const plain: Reason | undefined =
      unexecutable(session, failure) ??
      (first && { cause: "otherViolation", message: `another violation came first: ${violationText(first)}` });
    const replay = replays.get(failure);
    const { cause, message } = plain ?? (await replayed(session, unit, replay));
    const effort = !plain && observer.runs > 1 ? `; none of ${counted(observer.runs, "run")} showed it` : "";
    const call = !plain && replay?.call && { call: callText(contracts, replay.call) };
    labels.set(failure, { confirmation: { label: "not confirmed", message: message + effort, ...call, cause } });
  }
  return labels;
}

function unexecutable({ diagnostics }: Session, { kind, clause, location }: Failure): Reason | undefined {
  if (UNOBSERVABLE.test(kind))
    return { cause: "notExecutable", message: "it is a claim about every run, which no one run can break" };
  const left = diagnostics.find(({ span }) => closeness(locationOf(span), clause ?? location) > 1);
  return left && { cause: "notExecutable", message: left.message };
}

async function replayed(session: Session, unit: Unit, replay: Replay | undefined): Promise<Reason> {
  if (!replay && !entranceOf(session.contracts, unit)) {
    const message =
      unit.kind === "event" ? "an event's contract has no code of its own to run" : "it cannot be called directly";
    return { cause: "notRun", message };
  }
  const { call, sample, outcome } = replay ?? {};
  const isComparable = call && sample && outcome?.kind === "passed" && unit.kind === "method";
  const unreal = isComparable && unit.method.kind === "method" && (await unrealResult(session, call, sample.events));
  return unreal || reasonFor(replay ?? {});
}
