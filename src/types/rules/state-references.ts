import { type TreeNode, walk } from "../model/walk.js";
import type { RuleContext } from "./rule-context.js";

/** `place` is about one state, so there is no earlier one for `\old` or `\fresh` to compare it with. */
export function checkOneState(cx: RuleContext, root: TreeNode, place: string): void {
  checkNoOld(cx, root, place);
  walk(root, (node) => {
    if (node.kind === "fresh") cx.error(node.span, `\\fresh is not allowed in ${place}`);
  });
}

export function checkNoOld(cx: RuleContext, root: TreeNode, place: string): void {
  walk(root, (node) => {
    if (node.kind === "old" && node.label === undefined) cx.error(node.span, `\\old is not allowed in ${place}`);
  });
}
