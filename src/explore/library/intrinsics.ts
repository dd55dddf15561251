import type { MethodSymbol } from "../../types/model/symbols.js";
import { CONCURRENCY } from "./concurrency.js";
import type { Intrinsic, Intrinsics } from "./intrinsic.js";
import { MATH } from "./math.js";
import { BOX_METHODS } from "./numbers.js";
import { STRING } from "./strings.js";
import { CLASS, MACHINE, OBJECT, SYSTEM } from "./system.js";

const INTRINSICS: Readonly<Record<string, Intrinsics>> = {
  "java.lang.Class": CLASS,
  "java.lang.Machine": { ...MACHINE, ...CONCURRENCY },
  "java.lang.Math": MATH,
  "java.lang.Object": OBJECT,
  "java.lang.String": STRING,
  "java.lang.System": SYSTEM,
  ...BOX_METHODS,
};

export function intrinsicOf({ owner, name, modifiers }: MethodSymbol, signature: string): Intrinsic | undefined {
  const table = INTRINSICS[owner.qualifiedName] ?? {};
  const isOurs = owner.fromSource && modifiers.has("native");
  return table[signature] ?? (isOurs && Object.hasOwn(table, name) ? table[name] : undefined);
}
