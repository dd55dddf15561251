import { spanOf } from "../contracts/method-contracts.js";
import { signatureOf } from "../lower/rules/signatures.js";
import type { Unit } from "../lower/units/units.js";
import type { MethodResult } from "../report/results.js";
import type { ClassSymbol } from "../types/model/symbols.js";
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
  const signature = className + signatureOf(method).slice(method.owner.qualifiedName.length);
  const kind = unit.kind === "handler" ? "handler" : method.kind;
  return {
    kind,
    name: method.name,
    className,
    signature,
    location: locationOf(spanOf(method.owner.fromSource ? method : owner)),
  };
}

/** A pattern is a simple name, a qualified name or a signature, and may leave out the package. */
export function isSelected({ name, className, signature }: Identity, patterns: readonly string[]): boolean {
  const names = [`${className}.${name}`, signature, signature.replace(/(?<=[(,])[\w$.]*\./g, "")];
  return patterns.some((written) => {
    const pattern = written.replace(/\s/g, "");
    return names.some((each) => each === pattern || each.endsWith(`.${pattern}`));
  });
}

export function isSkipped({ owner, method }: Unit): boolean {
  const isInSkipped = (symbol: ClassSymbol | undefined): boolean =>
    symbol !== undefined && (symbol.modifiers.has("skipesc") || isInSkipped(symbol.enclosing));
  return (method?.modifiers.has("skipesc") ?? false) || isInSkipped(owner);
}
