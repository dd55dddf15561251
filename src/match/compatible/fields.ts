import type { Contracts } from "../../contracts/contracts.js";
import { constantFieldValue, constantsOf } from "../../contracts/enums.js";
import { typeText } from "../../types/model/java-type.js";
import type { Constant, FieldSymbol, Nullness } from "../../types/model/symbols.js";
import { fingerprintOf, isMember, namedIn } from "../trees.js";
import { brokenIf, type Finding, modifierChanges, narrowing, type Pair } from "./findings.js";
import { typeIn, typeKey } from "./members.js";
import { nameOf, type Versions } from "./versions.js";

/** Whether a client can assign to it, in code or by `set`. */
export function isWritable(versions: Versions, { modifiers, visibility, owner }: FieldSymbol): boolean {
  return !modifiers.has("final") && !modifiers.has("model") && versions.sees(visibility, owner);
}

export function allowsMoreNull(a: Nullness, b: Nullness): boolean {
  return (b.nonNull && !a.nonNull) || (b.nonNullElements && !a.nonNullElements);
}

export function fieldChanges(versions: Versions, pair: Pair<FieldSymbol>): Finding[] {
  const { older, newer, olderOwner, newerOwner } = pair;
  const [before, after] = [typeIn(olderOwner, older), typeIn(newerOwner, newer)];
  const canWrite = isWritable(versions, older);
  const home = versions.typeFor(older.owner);
  const kept = home && versions.memberFor(older, home);
  const { constant } = older;
  const shown = (value: Constant | undefined): string =>
    value === undefined ? "no constant" : typeof value === "string" ? JSON.stringify(value) : String(value);
  return [
    ...narrowing(versions, older, newer, olderOwner),
    ...brokenIf(
      typeKey(before, olderOwner) !== typeKey(after, newerOwner),
      "declaration",
      `Its type was ${typeText(before)}, and is now ${typeText(after)}.`,
    ),
    ...brokenIf(kept !== undefined && kept !== newer, "declaration", `It is now hidden by ${nameOf(newer)}.`),
    ...modifierChanges(pair, "either", ["static", "model", "ghost"]),
    ...modifierChanges(pair, "lost", ["final"]),
    ...(canWrite ? modifierChanges(pair, "gained", ["final"], "writers") : []),
    ...brokenIf(
      constant !== undefined && !Object.is(constant, newer.constant),
      "constant",
      `It was ${shown(constant)}, and is now ${shown(newer.constant)}.`,
    ),
    ...brokenIf(allowsMoreNull(newer.nullness, older.nullness), "nullness", "It may now be null, or hold null."),
    ...brokenIf(
      canWrite ? allowsMoreNull(older.nullness, newer.nullness) : isVisibleArrayNowFull(versions, pair),
      "nullness",
      "It may no longer be given null.",
      "writers",
    ),
    ...brokenIf(
      older.ownership !== newer.ownership || older.hasReadonlyElements !== newer.hasReadonlyElements,
      "declaration",
      "Its ownership modifier has changed.",
    ),
    ...brokenIf(
      initialFacts(versions.older, older).some((fact) => !initialFacts(versions.newer, newer).includes(fact)),
      "constant",
      "What its initialiser showed of its value is no longer so.",
    ),
    ...datagroupChanges(versions, pair),
  ];
}

function isVisibleArrayNowFull(versions: Versions, { older, newer }: Pair<FieldSymbol>): boolean {
  return (
    versions.sees(older.visibility, older.owner) && newer.nullness.nonNullElements && !older.nullness.nonNullElements
  );
}

/** What proofs read from the code that sets a field. */
function initialFacts(contracts: Contracts, field: FieldSymbol): string[] {
  const { wholeProgram } = contracts;
  const length = wholeProgram.fixedLengthOf(field);
  const isFixed = field.owner.kind === "enum" && field.owner.fromSource && field.modifiers.has("final");
  const values = (isFixed ? constantsOf(field.owner) : []).flatMap((constant) => {
    const value = constantFieldValue(contracts, constant, field);
    return value === undefined ? [] : fingerprintOf([constant.name, value]);
  });
  const isSet = field.modifiers.has("static") && field.nullness.nonNull && wholeProgram.isSetByInitializer(field);
  return [...(length === undefined ? [] : [`length ${length}`]), ...values, ...(isSet ? ["set"] : [])];
}

/** A caller relies on what a group leaves out, and a client's own frame on what it takes in. */
function datagroupChanges(versions: Versions, { older, newer }: Pair<FieldSymbol>): Finding[] {
  const wasVisible = (field: FieldSymbol): boolean => {
    const owner = versions.older.program.findClass(field.owner.qualifiedName);
    return owner?.fields.some((each) => each.name === field.name && versions.isVisible(each)) ?? false;
  };
  const contentsOf = ({ datagroups }: Contracts, group: FieldSymbol): string => {
    const { fields, mapped } = datagroups.of(group);
    const locations = mapped
      .map(({ location }) => location)
      .filter((location) =>
        namedIn(location).every((each) => !isMember(each) || each.kind !== "field" || wasVisible(each)),
      );
    const members = fields.filter((each) => each !== group && wasVisible(each));
    return [...members, ...locations].map(fingerprintOf).sort().join();
  };
  const isChanged = contentsOf(versions.older, older) !== contentsOf(versions.newer, newer);
  return brokenIf(isChanged, "frame", "Its datagroup holds other visible locations than before.");
}
