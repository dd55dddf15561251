import type { Contracts } from "../../contracts/contracts.js";
import { isStatic } from "../../contracts/hierarchy.js";
import { closure } from "../../contracts/memo.js";
import { assignmentsIn, calleesOf, nodesOf } from "../../contracts/trees.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import { Unsupported } from "../core/unsupported.js";

// A class is initialised at its first use, in the middle of some method. Methods are verified as if that had already
// happened, which is sound only if the initialiser touches no other class's state and no cycle leads back to it.

function codeRunBy({ hierarchy }: Contracts, owner: ClassSymbol): TreeNode[] {
  const own = hierarchy.initializerCode(owner, "static");
  const methods = new Set(calleesOf(own).flatMap((callee) => [...hierarchy.runBy(callee)]));
  return [...own, ...[...methods].flatMap((method) => hierarchy.codeOf(method))];
}

export function refuseEntangledInitializer(contracts: Contracts, owner: ClassSymbol): void {
  const foreign = assignmentsIn(codeRunBy(contracts, owner)).find(({ target }) => {
    const holder = target.kind === "element" ? target.array : target;
    return holder.kind === "field" && isStatic(holder.field) && holder.field.owner !== owner;
  });
  if (foreign)
    throw new Unsupported(`initialising ${owner.name} by writing another class's static state`, foreign.span);
  const readsOf = (each: ClassSymbol) =>
    nodesOf(codeRunBy(contracts, each))
      .filter((node) => node.kind === "field")
      .filter(
        ({ field }) =>
          isStatic(field) && field.owner.fromSource && field.owner !== each && field.constant === undefined,
      );
  const uses = (each: ClassSymbol): ClassSymbol[] => readsOf(each).map(({ field }) => field.owner);
  const circular = readsOf(owner).find(({ field }) => closure([field.owner], uses).has(owner));
  if (circular) throw new Unsupported("a cycle among static initialisers", circular.span);
}
