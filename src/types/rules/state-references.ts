import { type TreeNode, walk } from "../model/walk.js";
import type { RuleContext } from "./rule-context.js";

/** `place` is about one state, so there is no earlier one for `\old` or `\fresh` to compare it with. */
export function checkOneState(cx: RuleContext, root: TreeNode, place: string): void {
  walk(root, (node) => {
    const isComparison = node.kind === "fresh" || (node.kind === "old" && node.label === undefined);
    if (isComparison) cx.error(node.span, `\\${node.kind} is not allowed in ${place}`);
  });
}
