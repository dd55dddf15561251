import type { Expression } from "../../types/model/expressions.js";
import type { LoopView } from "../loop-view.js";

/** Guesses at one fact, the strongest or the likeliest first. Each is tried only once those before it have failed. */
export type Family = readonly Expression[];

export interface Setting {
  /** Sample runs will sift the guesses, so a source can afford many more. */
  readonly isSampled: boolean;
  /** What has been guessed for the loop around this one. */
  readonly outer: readonly Expression[];
}

/** Nothing that a source says is trusted, and it need not be well defined or even in scope. */
export interface Source {
  readonly name: string;
  /** Its guesses join in from this round on. A proof that needs only the first round is spared the rest. */
  readonly round: 0 | 1;
  /** Its guesses come from the user, so no limit on their number applies. */
  readonly isGiven?: boolean;
  guess(loop: LoopView, setting: Setting): Family[];
  variants?(loop: LoopView): Family[];
}
