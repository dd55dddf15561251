import { caseExpressions } from "../contracts/cases.js";
import type { Contracts } from "../contracts/contracts.js";
import { specificationsIn } from "../contracts/specifications-in.js";
import { nodesOf } from "../contracts/trees.js";
import type { Span } from "../source/source-file.js";
import type { FrameClause } from "../types/model/specifications.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";

export function isBounded({ locations }: FrameClause): boolean {
  return locations.every(({ kind }) => kind !== "everything");
}

/** Whether the user wrote it, as opposed to the bundled contracts. */
export function isUsers({ file }: Span): boolean {
  return file.path !== "" && !file.isStock;
}

export function mentionsFresh(roots: readonly TreeNode[]): boolean {
  return nodesOf(roots).some(({ kind }) => kind === "fresh");
}

/** Following writes slows all of a program, so it is done only if the user has written a frame or `\fresh`. */
export function tracksWrites({ program, hierarchy, methods }: Contracts): boolean {
  const hasFrame = (method: MethodSymbol): boolean =>
    [method, ...program.overriddenBy(method)].some(
      (each) =>
        each.span !== undefined &&
        isUsers(each.span) &&
        !each.isImplicit &&
        (each.modifiers.has("pure") ||
          methods.ownCases(each).some((one) => one.frames.some(isBounded) || mentionsFresh(caseExpressions(one)))),
    );
  const boundsStatement = (node: TreeNode): boolean =>
    node.kind === "loop" || node.kind === "forEach"
      ? node.spec.frames.length > 0
      : node.kind === "specification" &&
        node.cases.some(({ clauses }) => clauses.some(({ kind }) => kind === "assignable"));
  return (
    program.classes.some((owner) =>
      owner.kind === "event" ? program.eventOf(owner).frame !== undefined : owner.methods.some(hasFrame),
    ) ||
    nodesOf(hierarchy.allCode()).some(boundsStatement) ||
    mentionsFresh([...specificationsIn(program, hierarchy), ...hierarchy.allCode()])
  );
}
