import type { Confirmation, Failure, MethodResult } from "../report/results.js";
import type { Call } from "../trials/inputs.js";
import type { Outcome, Violation } from "../trials/outcome.js";
import type { Session } from "../trials/session.js";
import { failuresShownBy } from "./matching.js";

/** A run in which a failure happened. */
export interface Sighting {
  readonly call: Call;
  readonly violation: Violation;
  /** The unit's other failures that happened before it. */
  readonly after: readonly Violation[];
  readonly foundBy: NonNullable<Confirmation["foundBy"]>;
}

/** Watches the runs of one unit for its failures. */
export class Observer {
  readonly sightings = new Map<Failure, Sighting>();
  /** For a failure that happened only once a check of other code had failed, that check. */
  readonly preceded = new Map<Failure, Violation>();
  readonly #accepted = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly result: MethodResult,
  ) {}

  /** How many different calls have run to their end, or to a violation. */
  get runs(): number {
    return this.#accepted.size;
  }

  shownBy(violation: Violation): Failure[] {
    return failuresShownBy(violation, this.result.failures, this.result.location);
  }

  /** The session, with every run noted. Its outcomes end at a violation of other code: what follows proves nothing. */
  watching(foundBy: Sighting["foundBy"]): Session {
    return this.#through(async (call) => {
      const outcome = await this.session.run(call);
      if (outcome.kind === "passed" || outcome.kind === "violated") this.#accepted.add(JSON.stringify(call));
      if (outcome.kind !== "violated") return outcome;
      for (const [failure, seen] of this.seenIn(outcome.violations)) {
        const known = this.sightings.get(failure);
        if (!known || seen.after.length < known.after.length) this.sightings.set(failure, { ...seen, call, foundBy });
      }
      const own = this.#ownPart(outcome.violations);
      const [foreign, ...later] = outcome.violations.slice(own.length);
      for (const failure of later.flatMap((each) => this.shownBy(each)))
        if (foreign && !this.preceded.has(failure)) this.preceded.set(failure, foreign);
      return { ...outcome, violations: [outcome.violations[0], ...own.slice(1)] };
    });
  }

  /** The session, in which a run that shows the failure less plainly than the sighting does counts as having passed. */
  demanding(failure: Failure, { after }: Sighting): Session {
    return this.#through(async (call) => {
      const outcome = await this.session.run(call);
      if (outcome.kind !== "violated") return outcome;
      const seen = this.seenIn(outcome.violations).get(failure);
      return seen && seen.after.length <= after.length ? outcome : { kind: "passed" };
    });
  }

  seenIn(violations: readonly Violation[]): Map<Failure, Pick<Sighting, "violation" | "after">> {
    const seen = new Map<Failure, Pick<Sighting, "violation" | "after">>();
    const after: Violation[] = [];
    for (const violation of this.#ownPart(violations)) {
      const fresh = this.shownBy(violation).filter((failure) => !seen.has(failure));
      for (const failure of fresh) seen.set(failure, { violation, after: [...after] });
      if (fresh.length > 0) after.push(violation);
    }
    return seen;
  }

  #ownPart(violations: readonly Violation[]): readonly Violation[] {
    const end = violations.findIndex((violation) => this.shownBy(violation).length === 0);
    return end < 0 ? violations : violations.slice(0, end);
  }

  #through(run: (call: Call) => Promise<Outcome>): Session {
    const { contracts, diagnostics, standIns } = this.session;
    return { contracts, diagnostics, standIns, run, close: () => this.session.close() };
  }
}
