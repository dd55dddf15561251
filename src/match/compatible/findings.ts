import { isAtLeast } from "../../contracts/method-contracts.js";
import type { Aspect, Client, Obstacle } from "../../report/match-results.js";
import type { ClassSymbol, Modifier } from "../../types/model/symbols.js";
import type { Named } from "../trees.js";
import type { Versions } from "./versions.js";

/** A change, before it is told whose it is. */
export interface Finding extends Obstacle {
  readonly clients: Client;
}

/** A declaration in both versions, as a member of a class that clients see. */
export interface Pair<Declared> {
  readonly older: Declared;
  readonly newer: Declared;
  readonly olderOwner: ClassSymbol;
  readonly newerOwner: ClassSymbol;
}

export function brokenIf(isSo: boolean, aspect: Aspect, message: string, clients: Client = "callers"): Finding[] {
  return isSo ? [{ verdict: "broken", aspect, message, clients }] : [];
}

export function undecidedIf(isSo: boolean, aspect: Aspect, message: string, clients: Client = "callers"): Finding[] {
  return isSo ? [{ verdict: "undecided", aspect, message, clients }] : [];
}

export function concerning(clients: Client, obstacles: readonly Obstacle[]): Finding[] {
  return obstacles.map((each) => ({ ...each, clients }));
}

/** Who can extend the class, if any client can. Of an abstract one that is what it is for. */
export function heirsOf(versions: Versions, owner: ClassSymbol): "implementers" | "overriders" | undefined {
  const isClosed = (["final", "sealed"] as const).some((each) => owner.modifiers.has(each));
  if (isClosed || (owner.kind !== "class" && owner.kind !== "interface")) return undefined;
  if (owner.kind === "interface") return "implementers";
  const canBeBuilt = owner.methods.some((each) => each.kind === "constructor" && versions.sees(each.visibility, owner));
  if (!canBeBuilt) return undefined;
  return owner.modifiers.has("abstract") ? "implementers" : "overriders";
}

export function narrowing(versions: Versions, older: Named, newer: Named, owner: ClassSymbol): Finding[] {
  const isNarrowed = (which: "visibility" | "specVisibility"): boolean =>
    versions.sees(older[which], owner) && !isAtLeast(newer[which], older[which]);
  if (isNarrowed("visibility"))
    return brokenIf(true, "visibility", `It was ${older.visibility}, and is now ${newer.visibility}.`);
  const message = `To specifications it was ${older.specVisibility}, and is now ${newer.specVisibility}.`;
  return brokenIf(isNarrowed("specVisibility"), "visibility", message);
}

/** A break for each of these modifiers that has come or gone, as `direction` says. */
export function modifierChanges(
  { older, newer }: Pick<Pair<Named>, "older" | "newer">,
  direction: "gained" | "lost" | "either",
  modifiers: readonly Modifier[],
  clients: Client = "callers",
): Finding[] {
  return modifiers.flatMap((each) => {
    const [had, has] = [older.modifiers.has(each), newer.modifiers.has(each)];
    const counts = had !== has && (direction === "either" || has === (direction === "gained"));
    return brokenIf(counts, "declaration", `It is ${has ? "now" : "no longer"} ${each}.`, clients);
  });
}
