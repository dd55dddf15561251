import { ancestorsOf, isHelper, isOverridable } from "../../contracts/hierarchy.js";
import { isAtLeast } from "../../contracts/method-contracts.js";
import { functionType, isAbstract, signatureIn } from "../../types/algebra/members.js";
import { asSuper, declaredType } from "../../types/algebra/substitution.js";
import { erasure, isReference, type JavaType, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { isPure, isUsableInSpecifications } from "../../types/purity.js";
import { platformOf } from "../conversions.js";
import { brokenIf, type Finding, heirsOf, modifierChanges, narrowing, type Pair, undecidedIf } from "./findings.js";
import { parametersKey, typeIn, typeKey, typeParametersKey } from "./members.js";
import { newOverloads } from "./overloads.js";
import type { Versions } from "./versions.js";

/** Who may have overridden the method, if any client may. */
export function overridersOf(
  versions: Versions,
  { older, olderOwner }: Pair<MethodSymbol>,
): ReturnType<typeof heirsOf> {
  const heirs = heirsOf(versions, olderOwner);
  if (!heirs || !isOverridable(older) || !versions.sees(older.visibility, olderOwner)) return undefined;
  return isAbstract(older) ? "implementers" : "overriders";
}

/** The changes after which the two contracts are not about the same calls. */
export function signatureChanges(pair: Pair<MethodSymbol>): Finding[] {
  const { older, newer, olderOwner, newerOwner } = pair;
  const [before, after] = [typeIn(olderOwner, older), typeIn(newerOwner, newer)];
  const ancestor =
    before.kind === "class" && after.kind === "class"
      ? ancestorsOf(after.symbol).find((each) => each.qualifiedName === before.symbol.qualifiedName)
      : undefined;
  const isObject = isReference(after) && typeText(before, true) === "java.lang.Object";
  const widened = (ancestor && asSuper(after, ancestor)) ?? after;
  return [
    ...modifierChanges(pair, "either", ["static"]),
    ...brokenIf(
      !isObject && typeKey(before, olderOwner, older) !== typeKey(widened, newerOwner, newer),
      "declaration",
      `Its result was ${typeText(before)}, and is now ${typeText(after)}.`,
    ),
    ...brokenIf(
      parametersKey(olderOwner, older) !== parametersKey(newerOwner, newer) ||
        typeParametersKey(olderOwner, older) !== typeParametersKey(newerOwner, newer),
      "declaration",
      "The type arguments of its parameters, or its own type parameters, have changed.",
    ),
  ];
}

/** What has changed in a method's header, other than its signature and its nullness. */
export function headerChanges(versions: Versions, pair: Pair<MethodSymbol>): Finding[] {
  const { older, newer, olderOwner } = pair;
  const [before, after] = [versions.older.program, versions.newer.program];
  const ownership = ({ parameters, resultOwnership, resultHasReadonlyElements }: MethodSymbol): string =>
    [
      resultOwnership,
      resultHasReadonlyElements,
      ...parameters.flatMap((each) => [each.ownership, each.hasReadonlyElements]),
    ].join();
  const hasInvariants = versions.older.invariants.length + versions.newer.invariants.length > 0;
  return [
    ...narrowing(versions, older, newer, olderOwner),
    ...modifierChanges(pair, "gained", ["model"]),
    ...modifierChanges(pair, "gained", ["abstract"], "implementers"),
    ...modifierChanges(pair, "lost", ["no_state"]),
    ...brokenIf(
      older.isVarargs && !newer.isVarargs,
      "declaration",
      "It no longer takes a variable number of arguments.",
    ),
    ...brokenIf(ownership(older) !== ownership(newer), "declaration", "Its ownership modifiers have changed."),
    ...brokenIf(
      older.kind === "method" && isUsableInSpecifications(before, older) && !isUsableInSpecifications(after, newer),
      "purity",
      "It is no longer pure, so specifications cannot use it.",
    ),
    ...brokenIf(
      hasInvariants && isHelper(older) !== isHelper(newer),
      "invariant",
      isHelper(newer)
        ? "It is now a helper, and need not restore invariants."
        : "It is no longer a helper, and needs invariants to hold.",
    ),
    ...undecidedIf(
      leavesConstraints(versions, pair),
      "constraint",
      `It has moved to ${newer.owner.name}, so its callers no longer learn the constraints of ${older.owner.name}.`,
    ),
    ...thrownChanges(pair),
    ...newOverloads(versions, pair),
    ...changesForOverriders(versions, pair),
  ];
}

function leavesConstraints({ older: { program } }: Versions, { older, newer }: Pair<MethodSymbol>): boolean {
  const kept = ancestorsOf(newer.owner).map(({ qualifiedName }) => qualifiedName);
  const left = ancestorsOf(older.owner).filter(({ qualifiedName }) => !kept.includes(qualifiedName));
  return (
    older.owner.qualifiedName !== newer.owner.qualifiedName &&
    left.some((each) => program.classSpecOf(each).constraints.length > 0)
  );
}

function changesForOverriders(versions: Versions, pair: Pair<MethodSymbol>): Finding[] {
  const { older, newer, olderOwner, newerOwner } = pair;
  const clients = overridersOf(versions, pair);
  if (!clients) return [];
  const isNowPure = isPure(versions.newer.program, newer) && !isPure(versions.older.program, older);
  const [before, after] = [typeIn(olderOwner, older), typeIn(newerOwner, newer)];
  return [
    ...modifierChanges(pair, "gained", ["final"], "implementers"),
    ...brokenIf(
      olderOwner.kind === "interface" &&
        !isAbstract(newer) &&
        functionType(platformOf(versions.older.program), declaredType(olderOwner))?.method === older,
      "declaration",
      "It is no longer abstract, so no lambda can implement it.",
      clients,
    ),
    ...modifierChanges(pair, "gained", ["no_state"], clients),
    ...brokenIf(isNowPure, "purity", "It is now pure, as every override must then be.", clients),
    ...brokenIf(
      !isAtLeast(older.visibility, newer.visibility),
      "visibility",
      `An override must now be ${newer.visibility}.`,
      clients,
    ),
    ...brokenIf(
      typeKey(before, olderOwner, older) !== typeKey(after, newerOwner, newer),
      "declaration",
      `An override must now give a ${typeText(after)}.`,
      clients,
    ),
  ];
}

/** Java rejects a call that leaves a checked exception uncaught, and a `catch` of one that nothing throws. */
function thrownChanges(pair: Pair<MethodSymbol>): Finding[] {
  const lineageOf = (type: JavaType): string[] =>
    type.kind === "class" ? ancestorsOf(type.symbol).map(({ qualifiedName }) => qualifiedName) : [];
  const checkedOf = (owner: ClassSymbol, method: MethodSymbol): string[][] =>
    signatureIn(declaredType(owner), method)
      .thrown.map((type) => lineageOf(erasure(type)))
      .filter((lineage) => !lineage.some((name) => /^java\.lang\.(RuntimeException|Error)$/.test(name)));
  const [before, after] = [checkedOf(pair.olderOwner, pair.older), checkedOf(pair.newerOwner, pair.newer)];
  const beyond = (these: string[][], those: string[][]): string[] =>
    these.filter((lineage) => !those.some(([name = ""]) => lineage.includes(name))).flatMap(([name]) => name ?? []);
  const [gained, lost] = [beyond(after, before), beyond(before, after)];
  return [
    ...brokenIf(gained.length > 0, "exceptions", `It now declares ${gained.join(", ")}.`),
    ...brokenIf(
      lost.length > 0,
      "exceptions",
      `It no longer declares ${lost.join(", ")}, so a catch of that may not compile.`,
    ),
  ];
}
