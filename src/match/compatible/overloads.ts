import { isNumeric, unboxed, widens } from "../../types/algebra/primitives.js";
import { isErasedSubtype, sameType } from "../../types/algebra/subtyping.js";
import { erasure, isReference, type JavaType } from "../../types/model/java-type.js";
import type { CheckedProgram } from "../../types/model/program.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { boxedIn } from "../conversions.js";
import { type Finding, type Pair, undecidedIf } from "./findings.js";
import { membersOf, sameMethodIn } from "./members.js";
import { nameOf, type Versions } from "./versions.js";

/** A new overload may take over some of the old method's calls, or make them ambiguous. */
export function newOverloads(versions: Versions, { newer, olderOwner, newerOwner }: Pair<MethodSymbol>): Finding[] {
  return membersOf(versions.newer, newerOwner, newer.name).flatMap((rival) => {
    if (rival.kind === "field" || rival.kind !== newer.kind || rival === newer || !versions.isVisible(rival)) return [];
    const known = sameMethodIn(versions.older, olderOwner, newerOwner, rival);
    const isRival = !(known && versions.isVisible(known)) && mayTakeCalls(versions.newer.program, rival, newer);
    return undecidedIf(isRival, "declaration", `Some of its calls may now resolve to the new ${nameOf(rival)}.`);
  });
}

/** Whether some call fits both, and the old method is not plainly the more specific (JLS 15.12.2). */
function mayTakeCalls(program: CheckedProgram, rival: MethodSymbol, own: MethodSymbol): boolean {
  const count = rival.parameters.length;
  if (count !== own.parameters.length && !(own.isVarargs && (rival.isVarargs || count >= own.parameters.length - 1)))
    return false;
  const pairs = rival.parameters.flatMap(({ type }, i) => {
    const parameter = own.parameters[Math.min(i, own.parameters.length - 1)];
    if (!parameter) return [];
    const isSpread = own.isVarargs && i >= own.parameters.length - 1 && parameter.type.kind === "array";
    const ours =
      isSpread && type.kind !== "array" && parameter.type.kind === "array" ? parameter.type.element : parameter.type;
    return [{ theirs: type, ours, takesNull: !parameter.nullness.nonNull && isReference(ours) }];
  });
  const isShared = pairs.every(
    ({ theirs, ours, takesNull }) => (takesNull && isReference(theirs)) || haveCommonArgument(program, theirs, ours),
  );
  const isWider = ({ theirs, ours }: (typeof pairs)[number]): boolean =>
    theirs.kind === "primitive" && ours.kind === "primitive"
      ? widens(ours, theirs)
      : isReference(theirs) && isReference(ours) && isErasedSubtype(ours, theirs);
  return isShared && (own.isVarargs || !pairs.every(isWider));
}

function haveCommonArgument(program: CheckedProgram, a: JavaType, b: JavaType): boolean {
  if (isReference(a) && isReference(b)) return overlap(erasure(a), erasure(b));
  const [first, second] = [unboxed(a) ?? a, unboxed(b) ?? b];
  if (isNumeric(first) && isNumeric(second)) return true;
  return (
    isErasedSubtype(boxedIn(program, a), boxedIn(program, b)) ||
    isErasedSubtype(boxedIn(program, b), boxedIn(program, a))
  );
}

/** Whether some object may have both types. */
function overlap(a: JavaType, b: JavaType): boolean {
  if (a.kind === "array" && b.kind === "array")
    return isReference(a.element) && isReference(b.element) ? overlap(a.element, b.element) : sameType(a, b);
  if (isErasedSubtype(a, b) || isErasedSubtype(b, a)) return true;
  if (a.kind !== "class" || b.kind !== "class") return false;
  const symbols = [a.symbol, b.symbol];
  return symbols.some(({ kind }) => kind === "interface") && !symbols.some(({ modifiers }) => modifiers.has("final"));
}
