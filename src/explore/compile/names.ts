import type { LocalSymbol } from "../../types/model/symbols.js";
import type { Slot } from "../machine/instructions.js";
import type { Field } from "../machine/program.js";
import type { Binding, Name, Scope } from "./scope.js";

/** The hidden fields that lead from `self` to the name's value, if any do. */
function pathTo({ self, linker }: Scope, name: Name): Field[] | undefined {
  const path: Field[] = [];
  for (let type = self?.type; type; ) {
    if (type.symbol === name) return path;
    const field = type.captures.get(name);
    if (field) return [...path, field];
    const { enclosing } = type.symbol;
    const outer = enclosing && type.captures.get(enclosing);
    if (!outer) return undefined;
    path.push(outer);
    type = linker.classOf(enclosing);
  }
  return undefined;
}

export function isKnown(scope: Scope, name: Name): boolean {
  return scope.names.has(name) || pathTo(scope, name) !== undefined;
}

/** The slot may be the variable's own, which a later assignment changes. */
export function readName(scope: Scope, name: Name): Slot {
  const { code, self } = scope;
  const binding = scope.names.get(name);
  if (binding !== undefined) return typeof binding === "number" ? binding : binding.read();
  const path = pathTo(scope, name);
  if (path && self) return path.reduce((object, field) => code.peek(object, field.slot), self.slot);
  return code.refuse(`a use of ${name.kind === "local" ? name.name : `${name.name}.this`} at this place`);
}

export function declare(scope: Scope, symbol: LocalSymbol): Binding {
  const binding = scope.extension.bind?.(scope, symbol) ?? scope.code.slot();
  scope.names.set(symbol, binding);
  return binding;
}

export function writeLocal(scope: Scope, symbol: LocalSymbol, value: Slot): void {
  const binding = scope.names.get(symbol);
  if (binding === undefined) scope.code.refuse(`an assignment to ${symbol.name} at this place`);
  else if (typeof binding === "number") scope.code.move(value, binding);
  else binding.write(value);
}

/** Declares a parameter, or a variable of a pattern, a `catch` or a loop. */
export function define(scope: Scope, symbol: LocalSymbol, value: Slot): void {
  declare(scope, symbol);
  writeLocal(scope, symbol, value);
}
