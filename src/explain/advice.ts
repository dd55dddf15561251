import type { Contracts } from "../contracts/contracts.js";
import type { Obligation } from "../lower/core/obligations.js";
import type { Unit } from "../lower/units/units.js";
import type { Remedy } from "../report/results.js";
import { defaultsAdvice } from "./defaults-advice.js";
import type { Refutation } from "./false-parts.js";
import { frameAdvice } from "./frame-advice.js";
import { lostFacts } from "./lost-facts.js";
import { missingPrecondition } from "./preconditions.js";
import type { Run } from "./run.js";

/** One failure, and all that is known of it. */
export interface Evidence {
  readonly contracts: Contracts;
  readonly unit: Unit;
  readonly obligation: Obligation;
  readonly run: Run;
  readonly refutations: readonly Refutation[];
}

export interface Advice {
  readonly text: string;
  readonly remedy?: Remedy;
}

const MOST_ADVICE = 2;

/** `canHold` asks the solver whether any run meets the obligation. If none does, no precondition will help. */
export async function adviceFor(evidence: Evidence, canHold: () => Promise<boolean>): Promise<Advice[]> {
  if (evidence.obligation.kind === "Assignable") return frameAdvice(evidence);
  const condition = missingPrecondition(evidence);
  if (condition && (await canHold())) {
    const text = `If callers must rule this out, add \`requires ${condition};\`.`;
    return [{ text, remedy: { kind: "requires", condition } }];
  }
  const lost = [...new Map(lostFacts(evidence).map((each) => [each.text, each])).values()].slice(0, MOST_ADVICE);
  return lost.length > 0 ? lost : defaultsAdvice(evidence).map((text) => ({ text }));
}
