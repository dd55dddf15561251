import { constantsOf } from "../../contracts/enums.js";
import { componentFields } from "../../types/declarations/implicit-members.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { primitiveHash } from "../library/numbers.js";
import type { Slot } from "../machine/instructions.js";
import type { Value } from "../machine/values.js";
import { arrayLiteral } from "./arrays.js";
import { callLibrary } from "./calls.js";
import { readPlace } from "./places.js";
import type { Scope } from "./scope.js";
import { joined, textOf } from "./strings.js";

/** The methods that the language gives to enums and records. Nothing for any other. */
export function implicitMethod(
  scope: Scope,
  method: MethodSymbol,
  [first = 0, second = 0]: readonly Slot[],
): Slot | undefined {
  const { owner, name } = method;
  if (!method.isImplicit || !owner.fromSource) return undefined;
  if (owner.kind === "enum") return name === "values" ? values(scope, owner) : lookUp(scope, owner, first);
  if (name === "equals") return recordEquals(scope, owner, first, second);
  if (name === "hashCode") return recordHash(scope, owner, first);
  return name === "toString" ? recordText(scope, owner, first) : undefined;
}

function values(scope: Scope, symbol: ClassSymbol): Slot {
  const constants = constantsOf(symbol).map((field) => readPlace(scope, { kind: "field", field }));
  return arrayLiteral(scope, { kind: "array", element: { kind: "class", symbol, args: [] } }, constants);
}

function lookUp(scope: Scope, owner: ClassSymbol, name: Slot): Slot {
  const title = scope.code.constant(scope.linker.objects.literal(owner.qualifiedName));
  return callLibrary(scope, "java.lang.Enum", "find(Enum[],String,String)", [values(scope, owner), title, name]);
}

function recordEquals(scope: Scope, owner: ClassSymbol, self: Slot, other: Slot): Slot {
  const { code, linker } = scope;
  const [result, end] = [code.constant(0), code.label()];
  const isKin = code.value((to) => ({ op: "instanceOf", to, from: other, type: linker.classOf(owner) }));
  code.branch(isKin, false, end);
  for (const field of componentFields(owner)) {
    const [a, b] = [
      readPlace(scope, { kind: "field", field, object: self }),
      readPlace(scope, { kind: "field", field, object: other }),
    ];
    const isEqual =
      field.type.kind === "primitive"
        ? code.binary(a, b, (x: Value, y: Value) => Number(Object.is(x, y)))
        : callLibrary(scope, "java.util.Objects", "equals(Object,Object)", [a, b]);
    code.branch(isEqual, false, end);
  }
  code.constant(1, result);
  code.place(end);
  return result;
}

function recordHash(scope: Scope, owner: ClassSymbol, object: Slot): Slot {
  const { code } = scope;
  const hashOf = (value: Slot, type: JavaType): Slot =>
    type.kind === "primitive"
      ? code.unary(value, primitiveHash(type.name))
      : callLibrary(scope, "java.util.Objects", "hashCode(Object)", [value]);
  return componentFields(owner).reduce((sum, field) => {
    const hash = hashOf(readPlace(scope, { kind: "field", field, object }), field.type);
    return code.binary(sum, hash, (a: number, b: number) => (Math.imul(a, 31) + b) | 0);
  }, code.constant(0));
}

function recordText(scope: Scope, owner: ClassSymbol, object: Slot): Slot {
  const { code } = scope;
  const parts = componentFields(owner).flatMap((field, index) => [
    code.constant(`${index > 0 ? ", " : ""}${field.name}=`),
    textOf(scope, readPlace(scope, { kind: "field", field, object }), field.type),
  ]);
  return joined(scope, [code.constant(`${owner.name}[`), ...parts, code.constant("]")]);
}
