import { isJdkClass } from "../../types/model/java-type.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import type { ClassSymbol, Nullness } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { isOwnText, libraryClaim } from "../core/obligations.js";

/** Records what a member of one of the user's compiled classes is declared to exclude. */
export function trustNullness(lowering: Lowering, owner: ClassSymbol, nullness: Nullness, what: string): void {
  const isStock = (isJdkClass(owner) || isJmlClass(owner)) && !isOwnText(owner.span);
  if (owner.fromSource || isStock || !(nullness.nonNull || nullness.nonNullElements)) return;
  lowering.trust(libraryClaim(`the declared nullness of ${what}`, owner.span));
}
