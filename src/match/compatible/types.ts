import { constantsOf } from "../../contracts/enums.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { isAbstract } from "../../types/algebra/members.js";
import { asSuper, declaredType } from "../../types/algebra/substitution.js";
import { typeText } from "../../types/model/java-type.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { brokenIf, type Finding, heirsOf, modifierChanges, narrowing } from "./findings.js";
import { allMembersOf, sameMethodIn, typeKey, typeParametersKey } from "./members.js";
import { nameOf, type Versions } from "./versions.js";

/** What has changed in a type's own header. */
export function typeChanges(versions: Versions, older: ClassSymbol, newer: ClassSymbol): Finding[] {
  const pair = { older, newer };
  const heirs = heirsOf(versions, older);
  const differs = (listOf: (symbol: ClassSymbol) => readonly string[]): boolean =>
    listOf(older).join() !== listOf(newer).join();
  const canBeBuilt = older.methods.some((each) => each.kind === "constructor" && versions.sees(each.visibility, older));
  return [
    ...narrowing(versions, older, newer, older),
    ...brokenIf(
      typeParametersKey(older) !== typeParametersKey(newer),
      "declaration",
      "Its type parameters have changed.",
    ),
    ...brokenIf(older.isInner !== newer.isInner, "declaration", `It is ${newer.isInner ? "no longer" : "now"} static.`),
    ...modifierChanges(pair, "gained", canBeBuilt ? ["abstract", "model"] : ["model"]),
    ...(heirs ? modifierChanges(pair, "gained", ["final", "sealed"], "implementers") : []),
    // A proof may rest on knowing every class that an object can have.
    ...modifierChanges(pair, "lost", older.kind === "enum" ? [] : ["final", "sealed"]),
    ...brokenIf(
      older.kind !== "enum" &&
        older.modifiers.has("sealed") &&
        newer.permitted.some((each) => !older.permitted.some((one) => one.qualifiedName === each.qualifiedName)),
      "supertypes",
      "It permits a further subtype, so a case split over the old ones is no longer complete.",
    ),
    ...brokenIf(
      differs((each) => constantsOf(each).map(({ name }) => name)),
      "constant",
      "Its constants, or their order, have changed. Proofs rely on both.",
    ),
    ...brokenIf(
      differs((each) => each.recordComponents),
      "declaration",
      "Its components have changed.",
    ),
    ...supertypeChanges(versions, older, newer),
    ...(heirs ? newDuties(versions, older, newer) : []),
  ];
}

function supertypeChanges(versions: Versions, older: ClassSymbol, newer: ClassSymbol): Finding[] {
  const supertypesOf = (symbol: ClassSymbol) =>
    ancestorsOf(symbol)
      .filter((each) => each !== symbol && versions.isVisible(each))
      .flatMap((each) => asSuper(declaredType(symbol), each) ?? []);
  const [before, after] = [supertypesOf(older), supertypesOf(newer)];
  const lost = before.filter((type) => !after.some((each) => typeKey(each, newer) === typeKey(type, older)));
  const gained = after.filter(
    ({ symbol: { qualifiedName } }) =>
      versions.older.program.findClass(qualifiedName) &&
      !before.some(({ symbol }) => symbol.qualifiedName === qualifiedName),
  );
  const listed = (types: typeof lost): string => types.map((type) => typeText(type, true)).join(", ");
  return [
    ...brokenIf(lost.length > 0, "supertypes", `It is no longer a subtype of ${listed(lost)}.`),
    ...brokenIf(
      gained.length > 0,
      "supertypes",
      `It is now a subtype of ${listed(gained)}, which changes what instanceof and catch do with it.`,
    ),
  ];
}

/** The abstract methods that an old subclass had no reason to write. */
function newDuties(versions: Versions, older: ClassSymbol, newer: ClassSymbol): Finding[] {
  if (!isAbstract(older) && older.kind !== "interface") return [];
  return allMembersOf(versions.newer, newer, () => true).flatMap((member) => {
    if (member.kind !== "method" || !isAbstract(member) || member.modifiers.has("model")) return [];
    const isOld = sameMethodIn(versions.older, older, newer, member) !== undefined;
    return brokenIf(!isOld, "declaration", `It has a new abstract method, ${nameOf(member)}.`, "implementers");
  });
}
