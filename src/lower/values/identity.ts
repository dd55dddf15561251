import { isEntryType, isIteratorType } from "../../contracts/containers.js";
import { withoutConversions } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, BOOL, between, equal, int, not, or } from "../../ivl/terms.js";
import type { Binary } from "../../types/model/expressions.js";
import type { Lowering } from "../core/lowering.js";
import { isUsers } from "./mathematical/containers.js";
import { libraryType } from "./mathematical/theory.js";
import { NULL } from "./sorts.js";

// The model has one object where the JVM may have several, and the other way round. `==` must not show that.

const COMPUTED = /^\$(box\.(?!boolean)|stringWith$|snapshot\.)/;

/** A box, a string or an array that a specification has made. The model has one for each value. */
function isComputed(term: Term): boolean {
  return term.kind === "apply" && COMPUTED.test(term.name);
}

function isCachedBox(term: Term): Term[] {
  const value = term.kind === "apply" && term.name.startsWith("$box.") ? term.args[0] : undefined;
  return value?.sort.kind === "int" ? [between(int(-128), value, int(127))] : [];
}

/** `==` on references. */
export function sameObject(lowering: Lowering, node: Binary, left: Term, right: Term): Term {
  const { contracts, declarations, types } = lowering;
  const same = equal(left, right);
  if (left === NULL || right === NULL) return same;
  const byChance = (): Term => declarations.call(declarations.nameFor(node, "$sameByChance"), [left, right], BOOL);
  if (isComputed(left) && isComputed(right)) return and(same, or(...isCachedBox(left), byChance()));

  const written = [node.left, node.right].map((operand) => withoutConversions(operand).type);
  const isHidden = contracts.containers.mayCompareHidden(node);
  const ofLibrary = (value: Term, name: string): Term =>
    and(types.isInstance(value, libraryType(lowering, name)), not(isUsers(lowering, value)));
  // A map may make a new entry for each pass, and empty collections may share an iterator.
  const kept =
    isHidden || written.some(isEntryType)
      ? and(same, or(not(ofLibrary(left, "java.util.Map.Entry")), byChance()))
      : same;
  if (!isHidden && !written.some(isIteratorType)) return kept;
  return or(kept, and(...[left, right].map((each) => ofLibrary(each, "java.util.Iterator")), byChance()));
}
