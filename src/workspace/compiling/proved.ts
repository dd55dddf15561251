import type { Contracts } from "../../contracts/contracts.js";
import { unitsOf } from "../../lower/units/units.js";
import type { Assumption, MethodResult } from "../../report/results.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Input } from "../inputs.js";
import type { VerifyOptions } from "../options.js";
import { type Identity, identityOf } from "../unit-identity.js";
import { verifyOnce } from "../workspace.js";

/** With one of these, a proof says nothing certain about the code that runs. */
const GAPS: readonly Assumption["kind"][] = ["assume", "axiom", "suppression", "option"];

export interface Proved {
  readonly symbols: ReadonlySet<MethodSymbol | ClassSymbol>;
  readonly signatures: readonly string[];
}

/** `options` must be those that gave `contracts`, keys included, so that what is proved is what is compiled. */
export async function provedIn(
  contracts: Contracts,
  inputs: readonly Input[],
  options: VerifyOptions,
): Promise<Proved> {
  const { methods } = await verifyOnce(inputs, options);
  const isProved = new Map<string, boolean>();
  for (const method of methods) isProved.set(keyOf(method), isProved.get(keyOf(method)) !== false && counts(method));
  // A body has a unit for each class in which it gains a contract, and for each event that it handles.
  const units = unitsOf(contracts)
    .filter(({ kind }) => kind !== "event")
    .map((unit) => ({ symbol: unit.method ?? unit.owner, identity: identityOf(unit) }));
  const open = new Set(units.filter(({ identity }) => !isProved.get(keyOf(identity))).map(({ symbol }) => symbol));
  const proved = units.filter(({ symbol }) => !open.has(symbol));
  return {
    symbols: new Set(proved.map(({ symbol }) => symbol)),
    signatures: [...new Set(proved.map(({ identity }) => identity.signature))],
  };
}

function counts({ verdict, splits = [], assumptions }: MethodResult): boolean {
  return (
    verdict === "verified" &&
    splits.every((split) => split.verdict === "verified") &&
    !assumptions.some(({ kind, isOwn }) => GAPS.includes(kind) || (kind === "library" && isOwn))
  );
}

function keyOf({ signature, location: { path, line, column } }: Identity): string {
  return JSON.stringify([signature, path, line, column]);
}
