import { nodesOf } from "../contracts/trees.js";
import { type Choices, isShut, type MarkedBlock, type Split } from "../lower/core/marks.js";
import type { Unit } from "../lower/units/units.js";
import type { Assumption, MethodResult, SplitResult } from "../report/results.js";
import type { TreeNode } from "../types/model/walk.js";
import { distinctAssumptions } from "./findings.js";
import { lowerAsProved, type Verifier } from "./verifier.js";

/** Splits multiply. Past this many subproofs, one proof of the whole is cheaper. */
const MOST_SUBPROOFS = 200;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

export interface Subproof {
  readonly label: string;
  readonly choices: Choices;
}

/** Together they cover every path. None if the unit is not split. */
export function subproofsOf(verifier: Verifier, unit: Unit): Subproof[] {
  const code = unit.method ? verifier.contracts.hierarchy.codeOf(unit.method) : [];
  const maySplit = (node: TreeNode): boolean =>
    node.kind === "specification" || (node.kind === "block" && node.hint?.keyword === "split");
  if (!nodesOf(code).some(maySplit)) return [];
  const { marked } = lowerAsProved(verifier, unit);
  const finished: Subproof[] = [];
  const pending: Subproof[] = [{ label: "", choices: new Map() }];
  for (let next = pending.shift(); next; next = pending.shift()) {
    const { label, choices } = next;
    const split = firstOpenSplit(marked, choices);
    if (split) {
      const arms = Array.from({ length: split.arms }, (_, arm) => ({
        label: label + (LETTERS[arm] ?? `(${arm + 1})`),
        choices: new Map(choices).set(split.id, arm),
      }));
      pending.unshift(...arms);
    } else if (label !== "") finished.push(next);
    if (finished.length + pending.length > MOST_SUBPROOFS) return [];
  }
  return finished;
}

/** The earliest split that the chosen arms lead to, and that has no choice yet. */
function firstOpenSplit(blocks: readonly MarkedBlock[], choices: Choices): Split | undefined {
  const byLabel = new Map(blocks.map((block) => [block.label, block]));
  const reached = new Set(blocks.slice(0, 1));
  let first: Split | undefined;
  for (const { commands, successors } of reached) {
    const markers = commands.filter((each) => each.kind === "mark");
    const shut = markers.findIndex((marker) => isShut(marker, choices));
    for (const { mark } of shut < 0 ? markers : markers.slice(0, shut)) {
      const isOpen = mark.kind === "arm" && !choices.has(mark.split.id);
      if (isOpen && mark.split.id < (first?.id ?? Infinity)) first = mark.split;
    }
    for (const next of shut < 0 ? successors.flatMap((label) => byLabel.get(label) ?? []) : []) reached.add(next);
  }
  return first;
}

/** One result from those of the subproofs. A subproof with no result was not asked for. */
export function composite(
  identity: Omit<MethodResult, "verdict" | "failures" | "undecided" | "assumptions">,
  parts: readonly { readonly label: string; readonly result?: MethodResult }[],
): MethodResult {
  const { signature, location } = identity;
  const results = parts.flatMap(({ result }) => result ?? []);
  const failures = parts.flatMap(
    ({ label, result }) => result?.failures.map((each) => ({ ...each, split: label })) ?? [],
  );
  const undecided = results.flatMap((each) => each.undecided);
  if (results.length === 0) {
    const message = `--split names none of the splits ${parts.map(({ label }) => label).join(", ")}`;
    undecided.push({ cause: "unsupported", message, location });
  }
  const skipped = parts.flatMap(({ label, result }): Assumption[] =>
    result ? [] : [{ kind: "skipped", message: `split ${label} of ${signature} is not proved`, location }],
  );
  return {
    ...identity,
    verdict: failures.length > 0 ? "failed" : undecided.length > 0 ? "undecided" : "verified",
    failures,
    undecided,
    assumptions: distinctAssumptions([...skipped, ...results.flatMap((each) => each.assumptions)]),
    splits: parts.map(({ label, result }): SplitResult => ({ label, verdict: result?.verdict ?? "skipped" })),
  };
}
