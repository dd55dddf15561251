import { type Diagnostic, error } from "../source/diagnostic.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { isPure } from "../types/purity.js";
import type { Contracts } from "./contracts.js";
import { isHelper } from "./hierarchy.js";
import { spanOf } from "./method-contracts.js";

/** An implementation must accept all that callers of the overridden method may give it. */
export function checkInheritance({ program, hierarchy }: Contracts): Diagnostic[] {
  const check = (method: MethodSymbol, owner: ClassSymbol): Diagnostic[] =>
    program.overriddenBy(method, owner).flatMap((parent) => {
      const span = spanOf(method.owner === owner ? method : owner);
      const [own, other] = [method, parent].map((each) => `${each.owner.name}.${each.name}`);
      // A helper that writes nothing keeps the invariants that the parent's callers count on.
      const isHarmless = isHelper(method) && isPure(program, method);
      if (isHelper(method) !== isHelper(parent) && !isHarmless) {
        return error(span, `${own} overrides ${other}, so both must be helper methods, or neither`);
      }
      // With the library the mismatch is legal Java that has no JML in it, so it only leaves the method undecided.
      const isDeferred = !parent.owner.fromSource && !method.modifiers.has("native");
      const strict = isDeferred ? undefined : strictParameter(method, parent, owner);
      return strict
        ? error(span, `${own} implements ${other} here, so its parameter ${strict.name} must be nullable`)
        : [];
    });
  return program.classes
    .filter((owner) => owner.kind !== "event")
    .flatMap((owner) => {
      const inherited = hierarchy.methodsOf(owner).filter((method) => hierarchy.gainsContractIn(method, owner));
      return [...owner.methods, ...inherited].flatMap((method) => check(method, owner));
    });
}

/** The parameter of an inherited method that refuses a null which callers of `parent` may pass. */
export function strictParameter(
  method: MethodSymbol,
  parent: MethodSymbol,
  heir: ClassSymbol,
): LocalSymbol | undefined {
  if (method.owner === heir) return undefined;
  return method.parameters.find(
    ({ nullness }, i) => nullness.nonNull && parent.parameters[i]?.nullness.nonNull === false,
  );
}
