import type { Contracts } from "../../contracts/contracts.js";
import { nodesOf } from "../../contracts/trees.js";
import { FALSE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { enterAnywhere, standIn } from "../code/spec-statements.js";
import type { LowerOptions } from "../core/lowering.js";
import { havocWithin } from "../rules/havoc.js";
import { assumesScope, lowerInEvent } from "./events.js";
import type { Lowered } from "./start.js";

/**
 * One obligation for each postcondition of an event, claiming that nothing meets it. These ought to fail:
 * whatever follows a postcondition that nothing meets is proved for no good reason.
 */
export function lowerPromises(contracts: Contracts, options: LowerOptions, symbol: ClassSymbol): Lowered {
  return lowerInEvent(contracts, options, symbol, (event, entry) => {
    const { lowering, contract } = event;
    const { code } = lowering;
    const probe = (span: Span, what: string, assumeMet: (claim: () => void) => void): void => {
      const message = `${what} can never be met, given its precondition and its frame; what follows it is proved vacuously`;
      const claim = code.keepingStance(() => {
        if (code.isReachable) code.check({ kind: "Unsatisfiable", message, span }, FALSE);
      });
      code.aside(() =>
        code.under({ isExcused: true }, () => {
          assumeMet(claim);
          claim();
        }),
      );
    };
    for (const { ensures } of new Set([contract.event, contract.body])) {
      const whose = ensures === contract.event.ensures ? "the postcondition" : "the relies postcondition";
      if (!ensures[0]) continue;
      probe(ensures[0].span, `${whose} of ${event.name}`, () => {
        code.assume(event.precondition());
        havocWithin(lowering, event.frames(entry), true);
        code.assume(event.conjunction(ensures, entry, event.someResult()));
      });
    }
    const { assumes } = contract.event;
    if (!assumes) return;
    for (const node of nodesOf([assumes])) {
      if (node.kind !== "specification") continue;
      probe(node.span, "this statement's postcondition", (claim) => {
        const stop = (): void => code.stop();
        const leave = (): void => {
          claim();
          stop();
        };
        const scope = assumesScope(event, assumes, entry, { return: leave, throw: stop });
        standIn(scope, node, enterAnywhere(scope, node, "use"));
      });
    }
  });
}
