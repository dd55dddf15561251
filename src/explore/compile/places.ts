import { isStatic } from "../../types/algebra/members.js";
import type { Assignment, Expression, Variable } from "../../types/model/expressions.js";
import type { FieldSymbol } from "../../types/model/symbols.js";
import type { Slot } from "../machine/instructions.js";
import { assignsLocal, constant, expression, operands } from "./expressions.js";
import { initialize } from "./initializers.js";
import { readName, writeLocal } from "./names.js";
import type { Place, Scope, Write } from "./scope.js";

/** Evaluates the parts of a variable. They stay as they are while `later` is evaluated. */
export function placeOf(scope: Scope, node: Variable, later: readonly Expression[] = []): Place {
  if (node.kind === "local") return { kind: "local", symbol: node.symbol };
  if (node.kind === "element") {
    const [array, index] = operands(scope, [node.array, node.index], later);
    return { kind: "element", array, index };
  }
  const [object] = node.target ? operands(scope, [node.target], later) : [];
  return { kind: "field", field: node.field, object: isStatic(node.field) ? undefined : object };
}

export function readPlace(scope: Scope, place: Place): Slot {
  const { code, linker } = scope;
  if (place.kind === "local") return readName(scope, place.symbol);
  if (place.kind === "element")
    return code.value((to) => ({ op: "getElement", to, array: place.array, index: place.index }));
  const { field: symbol, object } = place;
  if (symbol.constant !== undefined) {
    if (object !== undefined) code.requirePresent(object);
    return constant(scope, symbol.constant, symbol.type);
  }
  const known = symbol.owner.fromSource ? undefined : linker.objects.staticValue(qualifiedName(symbol));
  if (known) return code.constant(known);
  const field = linker.fieldOf(symbol);
  if (!field) return code.refuse(`a use of the field ${qualifiedName(symbol)}`);
  if (object !== undefined) return code.value((to) => ({ op: "getField", to, object, field }));
  initialize(scope, symbol.owner);
  return code.value((to) => ({ op: "getStatic", to, field }));
}

function qualifiedName({ owner, name }: FieldSymbol): string {
  return `${owner.qualifiedName}.${name}`;
}

export function writePlace(scope: Scope, write: Write): void {
  const { place, value } = write;
  if (place.kind === "field" && place.object === undefined) initialize(scope, place.field.owner);
  const emit = (): void => store(scope, place, value);
  scope.code.at(write.span, () => (scope.extension.write ? scope.extension.write(scope, write, emit) : emit()));
}

function store(scope: Scope, place: Place, from: Slot): void {
  const { code } = scope;
  if (place.kind === "local") writeLocal(scope, place.symbol, from);
  else if (place.kind === "element") code.emit({ op: "putElement", array: place.array, index: place.index, from });
  else {
    const [field, object] = [scope.linker.fieldOf(place.field), place.object];
    if (!field) code.refuse(`a write to the field ${qualifiedName(place.field)}`);
    else code.emit(object === undefined ? { op: "putStatic", field, from } : { op: "putField", object, field, from });
  }
}

export function assignment(scope: Scope, node: Assignment): Slot {
  const { form, span } = node;
  const place = placeOf(scope, node.target, [node.value]);
  const read = form === "plain" ? undefined : scope.code.at(node.target.span, () => readPlace(scope, place));
  const mustKeep = place.kind === "local" && (form === "postfix" || assignsLocal(node.value));
  const current = read !== undefined && mustKeep ? scope.code.move(read) : read;
  const value = expression(current === undefined ? scope : { ...scope, current }, node.value);
  writePlace(scope, { place, value, span, isInitial: false });
  return form === "postfix" && current !== undefined ? current : value;
}
