import type { Pattern } from "../../types/model/expressions.js";
import type { Slot } from "../machine/instructions.js";
import { callLibrary } from "./calls.js";
import type { Label } from "./code-builder.js";
import { checkCast } from "./expressions.js";
import { define } from "./names.js";
import type { Scope } from "./scope.js";

/** Binds the pattern's variables, or jumps to `otherwise`. Only with `admitsNull` may a total pattern match null. */
export function match(scope: Scope, pattern: Pattern, from: Slot, otherwise: Label, admitsNull: boolean): void {
  const { code, linker } = scope;
  const type = linker.typeOf(pattern.type);
  const isTotal = pattern.kind === "binding" && pattern.isUnconditional && admitsNull;
  if (type && !isTotal) {
    const isInstance = code.value((to) => ({ op: "instanceOf", to, from, type }));
    code.branch(isInstance, false, otherwise);
  }
  if (pattern.kind === "binding") {
    if (isTotal) checkCast(scope, from, pattern.type);
    if (pattern.symbol) define(scope, pattern.symbol, from);
    return;
  }
  for (const [index, { method }] of pattern.accessors.entries()) {
    const [component, to] = [pattern.components[index], code.slot()];
    code.guarded(
      () => code.emit({ op: "call", to, method: linker.methodOf(method), values: [from], isVirtual: true }),
      (thrown) => callLibrary(scope, "java.lang.Machine", "failMatch(Throwable)", [thrown]),
    );
    if (component) match(scope, component, to, otherwise, true);
  }
}
