import { type Diagnostic, error } from "../source/diagnostic.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { Contracts } from "./contracts.js";
import { isHelper } from "./hierarchy.js";
import { spanOf } from "./method-contracts.js";

/** An implementation must accept all that callers of the overridden method may give it. */
export function checkInheritance({ program, hierarchy }: Contracts): Diagnostic[] {
  const check = (method: MethodSymbol, owner: ClassSymbol): Diagnostic[] =>
    program.overriddenBy(method, owner).flatMap((parent) => {
      const span = spanOf(method.owner === owner ? method : owner);
      const [own, other] = [method, parent].map((each) => `${each.owner.name}.${each.name}`);
      if (isHelper(method) !== isHelper(parent)) {
        return error(span, `${own} overrides ${other}, so both must be helper methods, or neither`);
      }
      const strict = method.parameters.find(
        ({ nullness }, i) => nullness.nonNull && parent.parameters[i]?.nullness.nonNull === false,
      );
      return strict && method.owner !== owner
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
