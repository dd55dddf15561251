import { FALSE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { Lowering } from "../core/lowering.js";

const KIND = "UnrollingBound";
const MAY_RUN_ON = "this loop may run more than";

/** Ends the paths that go past the last copy of a loop's body. Unless there are none, the unit is undecided. */
export function cutOff({ code }: Lowering, copies: number, span: Span): void {
  const message = `${MAY_RUN_ON} ${copies === 1 ? "once" : `${copies} times`}`;
  code.under({ isExcused: false }, () => code.check({ kind: KIND, message, span, isLimit: true }, FALSE));
  code.stop();
}

/** Whether this reason for being undecided is a cut-off, found reachable or left open by the solver. */
export function isCutOff(reason: string): boolean {
  return reason.startsWith(MAY_RUN_ON) || reason.startsWith(KIND);
}
