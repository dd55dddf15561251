import { Checker } from "../../coq/checker.js";
import type { ProofFolder } from "../../coq/folder.js";
import { GENERATED_ROOT } from "../../coq/prelude.js";
import type { Statement } from "../../coq/statement.js";
import type { Claim } from "./claims.js";

/** What to do about a stale proof. Its script is tried on the new goal, in a copy. */
export async function adviceOnStale(
  folder: ProofFolder,
  stale: Claim,
  goal: Statement & { readonly name: string },
  signal?: AbortSignal,
): Promise<string> {
  const script = (folder.files.get(stale.module) ?? "").toString().replaceAll(stale.goal, goal.name);
  const files = new Map(folder.files).set(stale.module, Buffer.from(script));
  const checker = new Checker({ ...folder, files }, undefined, signal);
  const check = await checker.check(goal, stale.module).finally(() => checker.clear());
  const change = `the goal has changed; require ${GENERATED_ROOT}.${goal.name} in place of ${GENERATED_ROOT}.${stale.goal}`;
  if (check.status === "accepted") return `${change}, and the proof holds as it is`;
  return check.status === "refused" ? `${change}, and then mend the proof: ${check.reason}` : change;
}
