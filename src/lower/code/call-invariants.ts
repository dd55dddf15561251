import type { Invariant } from "../../contracts/class-invariants.js";
import { instanceFieldsOf, isHelper } from "../../contracts/hierarchy.js";
import { isQuiet } from "../../contracts/implicit-constructors.js";
import { isHandedOver } from "../../contracts/reach.js";
import { withoutConversions } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, FALSE, not } from "../../ivl/terms.js";
import type { JavaType } from "../../types/model/java-type.js";
import { isReference, isSubclass } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import type { Frame } from "../rules/frames.js";
import type { Visibility } from "../rules/seen-invariants.js";
import type { Activation } from "../spec/case-terms.js";
import { areWithin, proveWithin } from "../values/ownership.js";
import type { CodeCall } from "./calls.js";
import type { CodeScope } from "./code-scope.js";
import { assumeFieldsSet, fieldsExposedTo, keepFieldsSet, proveFieldsSet, proveStaticsSet } from "./construction.js";

/** Proves the invariants that the callee assumes. The result assumes those that it restores. */
export function showInvariants(
  scope: CodeScope,
  site: CodeCall,
  { receiver, args }: Activation,
  frames?: readonly Frame[],
): (isNormal: boolean) => void {
  const { lowering } = scope;
  const { invariants } = lowering;
  const { method, span } = site;
  const written = frames?.flatMap((frame) => frame.regions.map((region) => region.part)) ?? "anything";
  const seen = invariants.seen.byCallee(method, receiver, written, args);
  proveWithin(lowering, areWithin(lowering, method, receiver, args), span);
  const when = `when ${method.name} is called`;
  const start = lowering.heap.snapshot();
  invariants.prove({ kind: "InvariantEntrance", span, when }, seen, true);
  const exposed = site.construction === "chained" ? undefined : fieldsExposedTo(lowering, method, receiver);
  if (exposed) proveFieldsSet(lowering, exposed.fields, span, when, exposed.guard);
  proveStaticsSet(lowering, method, span);
  const keepFields = site.construction === "chained" ? undefined : keepFieldsSet(lowering);
  return (isNormal) => {
    keepFields?.();
    if (exposed) assumeFieldsSet(lowering, exposed.fields, exposed.guard);
    const isBuilt = isNormal && site.construction !== undefined && !isHelper(method);
    if (isBuilt && site.construction === "chained") assumeFieldsSet(lowering, instanceFieldsOf(method.owner));
    // A call that writes nothing and hands back no object leaves nothing new to know.
    const isTraceless = isNormal && written.length === 0 && !isReference(method.resultType) && !site.construction;
    // A constructor that throws leaves an object that is either in order or out of everyone's reach.
    const isAbandoned = !isNormal && site.construction === "new" && !isHelper(method);
    const isLost = isAbandoned && isQuiet(method, lowering.contracts.hierarchy);
    if (isLost && receiver) invariants.abandon(receiver);
    const promised = isBuilt || (isAbandoned && !isLost) ? withReceiverBuilt(seen, method, receiver) : seen;
    const mayBreak = (invariant: Invariant): boolean => written.length > 0 && isAtMercyOf(lowering, site, invariant);
    const restored = {
      ...promised,
      skips: (invariant: Invariant) => isTraceless || mayBreak(invariant) || (promised.skips?.(invariant) ?? false),
    };
    invariants.assume(restored);
    invariants.assumeNoneMade(start, isTraceless ? restored : seen);
  };
}

/** The array that packs variable arguments is new, so only what is in it counts. */
function handedTypes({ written }: CodeCall): JavaType[] {
  return written
    .flatMap((each) => (each.kind === "arrayLiteral" ? each.elements : each))
    .map((each) => withoutConversions(each).type);
}

/** The library knows nothing of the user's invariants, so the caller answers for what it may write. */
export function distrustLibrary({ heap, contracts }: Lowering, site: CodeCall): void {
  if (site.method.owner.fromSource || contracts.reach.isOblivious(site.method)) return;
  heap.writes.push({ isVouchedFor: false, spares: (part) => !isHandedOver(handedTypes(site), part) });
}

function isAtMercyOf({ contracts }: Lowering, site: CodeCall, invariant: Invariant): boolean {
  const { parts, isOpen } = contracts.footprints.ofExpression(invariant.expression);
  return !site.method.owner.fromSource && (isOpen || parts.some((part) => isHandedOver(handedTypes(site), part)));
}

function withReceiverBuilt(seen: Visibility, method: MethodSymbol, receiver: Term | undefined): Visibility {
  return {
    skips: seen.skips,
    exempts: (object, invariant) => {
      const isEstablished = receiver && isSubclass(method.owner, invariant.owner) ? equal(object, receiver) : FALSE;
      return and(not(isEstablished), seen.exempts?.(object, invariant) ?? FALSE);
    },
  };
}
