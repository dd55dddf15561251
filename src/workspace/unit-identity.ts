import { spanOf } from "../contracts/method-contracts.js";
import { signatureOf } from "../lower/rules/signatures.js";
import type { Unit } from "../lower/units/units.js";
import type { MethodResult } from "../report/results.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { locationOf } from "./locations.js";

export type Identity = Pick<MethodResult, "kind" | "name" | "className" | "signature" | "location">;

export function identityOf(unit: Unit): Identity {
  const { owner, method } = unit;
  const className = owner.qualifiedName;
  if (!method) {
    const location = locationOf(spanOf(owner));
    if (unit.kind === "event") return { kind: "event", name: owner.name, className, signature: className, location };
    return { kind: "initializer", name: "<clinit>", className, signature: `${className}.<clinit>()`, location };
  }
  return { ...methodIdentity(owner, method), ...(unit.kind === "handler" && { kind: "handler" }) };
}

export function methodIdentity(owner: ClassSymbol, method: MethodSymbol): Identity {
  const className = owner.qualifiedName;
  const signature = className + signatureOf(method).slice(method.owner.qualifiedName.length);
  return {
    kind: method.kind,
    name: method.name,
    className,
    signature,
    location: locationOf(spanOf(method.owner.fromSource ? method : owner)),
  };
}

export function isSkipped({ owner, method }: Unit): boolean {
  const isInSkipped = (symbol: ClassSymbol | undefined): boolean =>
    symbol !== undefined && (symbol.modifiers.has("skipesc") || isInSkipped(symbol.enclosing));
  return (method?.modifiers.has("skipesc") ?? false) || isInSkipped(owner);
}
