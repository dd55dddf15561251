import type { CheckedProgram } from "../types/model/program.js";
import type { JumpTarget, Statement } from "../types/model/statements.js";
import type { ClassSymbol, LocalSymbol } from "../types/model/symbols.js";
import type { Item } from "./shapes.js";

type Anchor = JumpTarget | ClassSymbol;

/** What the parts of some code stand for in a contract. Each map leads from the code's part to the contract's. */
export interface Pairing {
  readonly locals: ReadonlyMap<LocalSymbol, LocalSymbol>;
  readonly anchors: ReadonlyMap<Anchor, Anchor>;
  readonly statements: ReadonlyMap<Statement, Statement>;
}

export function pairingByPosition(
  expected: readonly LocalSymbol[],
  actual: readonly LocalSymbol[],
  anchors: Iterable<readonly [Anchor, Anchor]> = [],
): Pairing {
  const locals = actual.flatMap((symbol, i) => (expected[i] ? [[symbol, expected[i]] as const] : []));
  return { locals: new Map(locals), anchors: new Map(anchors), statements: new Map() };
}

export function pairStatements(pairing: Pairing, expected: Statement, actual: Statement): Pairing {
  return { ...pairing, statements: new Map(pairing.statements).set(actual, expected) };
}

/** The pairing after two items that agree. Variables are paired where they are declared, and nowhere else. */
export function pairItems(program: CheckedProgram, pairing: Pairing, wanted: Item, found: Item): Pairing | undefined {
  const { locals, anchors } = pairing;
  const provided = (agrees: boolean): Pairing | undefined => (agrees ? pairing : undefined);
  if (wanted.kind === "fixed" && found.kind === "fixed") return provided(Object.is(wanted.value, found.value));
  if (wanted.kind === "declares" && found.kind === "declares")
    return { ...pairing, locals: new Map(locals).set(found.symbol, wanted.symbol) };
  if (wanted.kind === "names" && found.kind === "names")
    return provided((locals.get(found.symbol) ?? found.symbol) === wanted.symbol);
  if (wanted.kind === "opens" && found.kind === "opens")
    return { ...pairing, anchors: new Map(anchors).set(found.anchor, wanted.anchor) };
  if (wanted.kind === "refers" && found.kind === "refers") return provided(anchors.get(found.anchor) === wanted.anchor);
  if (wanted.kind === "dispatches" && found.kind === "dispatches")
    return provided(found.method === wanted.method || program.overriddenBy(found.method).includes(wanted.method));
  return undefined;
}
