import { isImmutable } from "../../contracts/footprints.js";
import { ancestorsOf, isHelper, isOverridable } from "../../contracts/hierarchy.js";
import { writesNothing } from "../../contracts/implicit-constructors.js";
import { calleesOf } from "../../contracts/trees.js";
import { isConfinedCollection } from "../../lower/values/mathematical/held-collections.js";
import type { Expression } from "../../types/model/expressions.js";
import { isMathematical } from "../../types/model/mathematical-types.js";
import type { ClassClause } from "../../types/model/specifications.js";
import type { ClassSymbol, FieldSymbol } from "../../types/model/symbols.js";
import { fingerprintOf } from "../trees.js";
import { isWritable } from "./fields.js";
import type { Versions } from "./versions.js";

// Which clients have to prove an invariant. To all others a stronger one is only more to rely on.

/** Whether an expression of the old version reads a field that clients assign to. */
export function readsWritable(versions: Versions, expression: Expression): boolean {
  const { parts } = versions.older.footprints.ofExpression(expression);
  return parts.some((part) => typeof part !== "string" && isWritable(versions, part));
}

/** An interface's implementers establish all of its invariants. A subclass decides its model fields and overrides. */
export function concernsHeirs({ newer }: Versions, { expression, owner, isStatic }: ClassClause): boolean {
  const { parts, isOpen } = newer.footprints.ofExpression(expression);
  const isModel = parts.some((part) => typeof part !== "string" && part.modifiers.has("model"));
  return (owner.kind === "interface" && !isStatic) || isOpen || isModel || calleesOf([expression]).some(isOverridable);
}

/** Whether a client can make a new invariant false: by a write, through an alias, or by calling a helper. */
export function canBeBroken(
  versions: Versions,
  older: ClassSymbol,
  newer: ClassSymbol,
  invariant: Expression,
): boolean {
  const { footprints, confinement, methods } = versions.newer;
  const { parts, isOpen } = footprints.ofExpression(invariant);
  const fields = parts.filter((part) => typeof part !== "string");
  const readsContents = isOpen || fields.length < parts.length || fields.some(({ owner }) => !owner.fromSource);
  const isShared = (field: FieldSymbol): boolean =>
    !isImmutable(field.type) &&
    !isMathematical(field.type) &&
    !field.modifiers.has("model") &&
    (versions.sees(field.visibility, field.owner) ||
      !(field.ownership === "rep" || confinement.isConfined(field) || isConfinedCollection(versions.newer, field)));
  // The field may have moved up to a superclass.
  const isWritten = (field: FieldSymbol): boolean =>
    wasWritable(versions, field) || (ancestorsOf(newer).includes(field.owner) && wasWritable(versions, field, older));
  const callsHelper = ancestorsOf(newer)
    .flatMap((owner) => owner.methods)
    .some((each) => isHelper(each) && versions.sees(each.visibility, each.owner) && !writesNothing(methods.of(each)));
  return callsHelper || fields.some((field) => isWritten(field) || (readsContents && isShared(field)));
}

/** Of a field of the new version. No old client writes one that is new. */
function wasWritable(
  versions: Versions,
  { name, owner }: FieldSymbol,
  older = versions.older.program.findClass(owner.qualifiedName),
): boolean {
  const fields = older ? ancestorsOf(older).flatMap((each) => each.fields) : [];
  return fields.some((field) => field.name === name && isWritable(versions, field));
}

/** The changed invariants of new or hidden classes that read a field which clients write, and so must prove them. */
export function foreignInvariants(versions: Versions, compared: readonly ClassSymbol[]): ClassClause[] {
  const { older, newer } = versions;
  const covered = compared.flatMap((each) => versions.typeFor(each) ?? []).flatMap(ancestorsOf);
  const printOf = ({ owner, expression }: ClassClause): string => fingerprintOf([owner, owner.specMath, expression]);
  const known = new Set(older.invariants.map(printOf));
  return newer.invariants.filter(
    (each) =>
      !covered.includes(each.owner) &&
      !known.has(printOf(each)) &&
      newer.footprints
        .ofExpression(each.expression)
        .parts.some((part) => typeof part !== "string" && wasWritable(versions, part)),
  );
}
