import type { Contracts } from "../contracts/contracts.js";
import { handlersOf } from "../contracts/events.js";
import { nodesOf } from "../contracts/trees.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";

/** With no method, the use is in the static initialisers of `owner`. */
export interface EventUse {
  readonly event: ClassSymbol;
  readonly owner: ClassSymbol;
  readonly method?: MethodSymbol;
}

export interface EventUses {
  readonly announcers: readonly EventUse[];
  readonly handlers: readonly EventUse[];
}

export function eventUsesOf({ program, hierarchy }: Contracts): EventUses {
  const classes = program.classes.filter(({ kind }) => kind !== "event");
  if (classes.length === program.classes.length) return { announcers: [], handlers: [] };
  const announcedIn = (code: readonly TreeNode[]): ClassSymbol[] => [
    ...new Set(nodesOf(code).flatMap((node) => (node.kind === "announce" ? [node.event] : []))),
  ];
  return {
    announcers: classes.flatMap((owner) => [
      ...announcedIn(hierarchy.initializerCode(owner, "static")).map((event) => ({ event, owner })),
      ...owner.methods.flatMap((method) =>
        announcedIn(hierarchy.codeOf(method)).map((event) => ({ event, owner, method })),
      ),
    ]),
    handlers: handlersOf(program, hierarchy).map(({ event, method }) => ({ event, owner: method.owner, method })),
  };
}
