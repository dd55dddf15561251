import type { Contracts } from "../../contracts/contracts.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { isOnlyCopied } from "../../contracts/model-programs.js";
import { nodesOf } from "../../contracts/trees.js";
import { FALSE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Block } from "../../types/model/statements.js";
import type { ArithmeticMode, ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { boundary } from "../code/jumps.js";
import { enterAnywhere, keptByRefinements, refine, variablesOf } from "../code/spec-statements.js";
import type { LowerOptions } from "../core/lowering.js";
import { proveBehaviors } from "../rules/case-claims.js";
import type { Subject } from "../rules/invariant-selection.js";
import { givesResult } from "../rules/signatures.js";
import { assumeSomeCase, bodyScope, enterMethod, methodExits, runBody } from "./method-body.js";
import { assumeAxioms, type Lowered, lowerWith, type Started } from "./start.js";

export function standingOf({ reach }: Contracts, method: MethodSymbol): Subject["standing"] {
  if (reach.isOblivious(method))
    return reach.touchesStatics(method) && !method.modifiers.has("helper") ? "oblivious" : "detached";
  if (method.modifiers.has("helper")) return "helper";
  return method.kind === "constructor" ? "constructing" : "ordinary";
}

export function lowerMethod(
  contracts: Contracts,
  options: LowerOptions,
  method: MethodSymbol,
  owner: ClassSymbol,
): Lowered {
  const body = contracts.program.bodyOf(method);
  const contract = contracts.methods.asMemberOf(method, owner);
  const header = {
    owner,
    method,
    standing: standingOf(contracts, method),
    hasSelf: !isStatic(method),
    inputs: method.parameters,
  };
  return lowerWith(contracts, options, header, (started) => {
    const { lowering } = started;
    if (!body) {
      proveBehaviors(lowering, enterMethod(started, method, contract));
      return;
    }
    // Callers read a model program in the arithmetic of the method that wrote it.
    for (const specMath of new Set(contract.modelPrograms.map(({ origin }) => origin.specMath ?? options.specMath)))
      proveRefinements(started, method, body, specMath);
    if (isOnlyCopied(contracts, method, owner)) return;
    if (contracts.recursion.isIllFounded(method)) {
      const message = `The specification of ${method.name} depends on itself, and no parameter is known to fall. Give a measured_by clause.`;
      lowering.code.check({ kind: "TerminationDecreases", message, span: spanOf(method) }, FALSE);
    }
    const cases = assumeSomeCase(lowering, enterMethod(started, method, contract));
    runBody(bodyScope(started, method, cases, methodExits(started, method, cases)), method, body);
  });
}

/** Copies of the method meet its refining statements in unknown states, so each must hold from its precondition alone. */
function proveRefinements(started: Started, method: MethodSymbol, body: Block, specMath: ArithmeticMode): void {
  const { lowering, self } = started;
  const { code, heap, invariants } = lowering;
  assumeAxioms(lowering, method.owner, [body]);
  const others = keptByRefinements(lowering, method, self);
  const finish = (span: Span): void => {
    invariants.prove({ kind: "InvariantExit", span, when: "after this refining statement" }, others);
    code.stop();
  };
  const exits = boundary(body.span, {
    return: (result, span) => {
      const message = "The result may be null, and is not declared nullable.";
      if (result)
        code.assert(
          { kind: "PossiblyNullReturn", message, span, clause: method.span },
          givesResult(lowering, heap.current, method, result),
        );
      finish(span);
    },
    throw: (_, span) => finish(span),
    expects: () => false,
  });
  for (const node of nodesOf([body])) {
    if (node.kind !== "specification" || !node.body) continue;
    const hidden = node.body;
    code.aside(() => {
      // Hidden code treats a callee's unspecified exceptions alike here and in a handler.
      const hiding = { specMath, reassigned: variablesOf(body), implied: [], isInEvent: true };
      const scope = { ...bodyScope(started, method, [], exits), ...hiding };
      const cases = enterAnywhere(scope, node, "implement", others);
      invariants.distrustSelf();
      refine(scope, node, hidden, cases);
      finish(node.span);
    });
  }
}
