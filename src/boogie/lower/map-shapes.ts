import type { MapType, Type, TypeVariable } from "../model.js";
import { freeVariables, partsOf, typeText } from "../types.js";

/** A map type as a constructor and its arguments: `<a>[ref, Field a]a` is `<a>[_, Field a]a` of `ref`. */
export interface MapShape {
  /** Equal for equal shapes, whatever their parameters are called and however those are ordered. */
  readonly key: string;
  /** Its parameters are in order of occurrence. */
  readonly generic: MapType;
  readonly holes: readonly TypeVariable[];
  readonly args: readonly Type[];
}

/** Each largest part that mentions no bound parameter is a hole, so substituting into a type keeps its shape. */
export function shapeOf(type: MapType): MapShape {
  const holes: TypeVariable[] = [];
  const args: Type[] = [];
  const holedMap = (map: MapType, outer: readonly TypeVariable[]): MapType => {
    const used = freeVariables(partsOf(map)).filter((each) => map.parameters.includes(each));
    const parameters = [...new Set([...used, ...map.parameters])];
    const bound = [...outer, ...parameters];
    return { kind: "map", parameters, keys: map.keys.map((key) => holed(key, bound)), value: holed(map.value, bound) };
  };
  const holed = (part: Type, bound: readonly TypeVariable[]): Type => {
    if (!freeVariables([part]).some((each) => bound.includes(each))) {
      const hole: TypeVariable = { kind: "variable", name: "_" };
      holes.push(hole);
      args.push(part);
      return hole;
    }
    if (part.kind === "map") return holedMap(part, bound);
    return "args" in part ? { ...part, args: part.args.map((arg) => holed(arg, bound)) } : part;
  };
  const generic = holedMap(type, []);
  return { key: keyOf(generic, []), generic, holes, args };
}

function keyOf(type: Type, outer: readonly TypeVariable[]): string {
  if (type.kind === "variable") return outer.includes(type) ? String(outer.lastIndexOf(type)) : "_";
  const bound = type.kind === "map" ? [...outer, ...type.parameters] : outer;
  const head = type.kind === "map" ? `<${type.parameters.length}>` : "name" in type ? type.name : typeText(type);
  return `(${[head, ...partsOf(type).map((part) => keyOf(part, bound))].join(" ")})`;
}

export function areSameType(left: Type, right: Type): boolean {
  if (left.kind === "variable" || left.kind !== right.kind) return left === right;
  const [first, second] = [constructionOf(left), constructionOf(right)];
  return first.key === second.key && first.args.every((arg, i) => areSameType(arg, second.args[i] ?? arg));
}

function constructionOf(type: Type): Pick<MapShape, "key" | "args"> {
  return type.kind === "map"
    ? shapeOf(type)
    : { key: "name" in type ? type.name : typeText(type), args: partsOf(type) };
}
