import { type Diagnostic, error } from "../source/diagnostic.js";
import type { Block } from "../types/model/statements.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { contains } from "../types/model/walk.js";
import type { Contracts } from "./contracts.js";
import { isAtLeast, type OwnedModelProgram } from "./method-contracts.js";
import { type Pairing, pairingByPosition } from "./pairing.js";
import { nodesOf } from "./trees.js";

/**
 * Whether every call of the method is verified as a copy of a model program, so that the method owes only its
 * refining statements. Otherwise some caller relies on an ordinary contract, if only on the default one.
 */
export function isOnlyCopied({ program, methods }: Contracts, method: MethodSymbol, owner: ClassSymbol): boolean {
  const { modelPrograms, isWritten, isPure } = methods.asMemberOf(method, owner);
  if (isWritten || isPure || method.kind === "constructor" || method.modifiers.has("inline")) return false;
  // A copy has the alternatives of a `choose`, but not the guard that the code picks one by.
  if (modelPrograms.some(({ body }) => contains(body, (node) => node.kind === "either"))) return false;
  const isShown = ({ visibility, origin }: OwnedModelProgram): boolean =>
    isAtLeast(visibility ?? origin.visibility, origin.visibility);
  const hasProgramForAll = (each: MethodSymbol): boolean =>
    (each === method || each.owner.fromSource) && methods.modelProgramsOf(each, each.owner).some(isShown);
  return [method, ...program.overriddenBy(method, owner)].every(hasProgramForAll);
}

/** An enclosing instance of the class that wrote the program need not be that of a subclass. */
export function initialPairing(origin: MethodSymbol, method: MethodSymbol): Pairing {
  const outward = (symbol: ClassSymbol | undefined): (readonly [ClassSymbol, ClassSymbol])[] =>
    symbol ? [[symbol, symbol], ...outward(symbol.enclosing)] : [];
  const classes = origin.owner === method.owner ? outward(method.owner) : [[method.owner, origin.owner] as const];
  return pairingByPosition(origin.parameters, method.parameters, classes);
}

/** What the code of a method with a model program may not do. */
export function checkRestrictions(method: MethodSymbol, body: Block): Diagnostic[] {
  return nodesOf([body]).flatMap((node) => {
    if (node.kind === "assign" && node.target.kind === "local" && method.parameters.includes(node.target.symbol)) {
      const { name } = node.target.symbol;
      return error(node.span, `${method.name} has a model program, so it cannot assign to its parameter ${name}`);
    }
    if (node.kind !== "specification" || !node.body) return [];
    if (node.lacksKeyword)
      return error(node.span, `${method.name} has a model program, so this specification must begin with 'refining'`);
    const inner = nodesOf([node.body]).find((each) => each.kind === "specification");
    return inner ? error(inner.span, "under a model program, refining statements cannot be nested") : [];
  });
}
