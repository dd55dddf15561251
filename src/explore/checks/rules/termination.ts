import type { MethodCase } from "../../../contracts/cases.js";
import type { Contracts } from "../../../contracts/contracts.js";
import { spanOf } from "../../../contracts/method-contracts.js";
import { nodesOf } from "../../../contracts/trees.js";
import type { MethodSymbol } from "../../../types/model/symbols.js";
import type { TreeNode } from "../../../types/model/walk.js";
import type { Scope } from "../../compile/scope.js";
import type { Code } from "../../machine/program.js";
import { checksOf } from "../context.js";
import type { CaseChecks } from "./cases.js";

/** Whether it can take a lock, wait, or watch for what another thread does. */
function dealsWithThreads({ hierarchy }: Contracts, method: MethodSymbol): boolean {
  const isConcurrent = ({ owner, name, modifiers }: MethodSymbol): boolean =>
    owner.fromSource
      ? modifiers.has("synchronized")
      : name === "wait" || /^java\.(lang\.Thread$|util\.concurrent\.)/.test(owner.qualifiedName);
  const synchronizes = (node: TreeNode): boolean =>
    node.kind === "synchronized" || (node.kind === "field" && node.field.modifiers.has("volatile"));
  return [...hierarchy.runBy(method)].some(
    (each) => isConcurrent(each) || nodesOf(hierarchy.codeOf(each)).some(synchronizes),
  );
}

/**
 * Decides, among the entry checks, whether this call must end. A written case with no `diverges` clause says that it
 * must. That default is not held against a method which deals with other threads: a consumer may starve, and a server's
 * loop is meant to go on.
 */
export function terminationOf(
  scope: Scope,
  method: MethodSymbol,
  sources: readonly MethodCase[],
  cases: CaseChecks,
): Code["mustEnd"] {
  const { contracts } = checksOf(scope);
  const written = sources.filter(
    ({ origin }) =>
      origin.owner.fromSource &&
      !origin.isImplicit &&
      (origin.modifiers.has("pure") || contracts.methods.ownCases(origin).length > 0),
  );
  const [first] = written;
  const [stated] = written.flatMap(({ diverges }) => diverges);
  if (!first || (!stated && dealsWithThreads(contracts, method))) return undefined;
  const slot = scope.code.constant(0);
  cases.decideTermination(written, slot);
  const message = `A call of ${method.name} can run for ever, which its contract does not allow.`;
  return { slot, violation: { kind: "Diverges", message, span: spanOf(method), clause: (stated ?? first).span } };
}
