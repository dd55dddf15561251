import type { Type, TypeVariable } from "./model.js";

export const BOOL: Type = { kind: "bool" };
export const INT: Type = { kind: "int" };
export const REAL: Type = { kind: "real" };

/** The most bits that a bit-vector can have. */
export const WIDEST = 2 ** 24;

export function theoryType(name: string): Type {
  return { kind: "theory", name, args: [] };
}

export type Substitution = ReadonlyMap<TypeVariable, Type>;

export function substitutionOf(parameters: readonly TypeVariable[], args: readonly Type[]): Substitution {
  return new Map(parameters.map((parameter, i) => [parameter, args[i] ?? parameter]));
}

export function partsOf(type: Type): readonly Type[] {
  if (type.kind === "map") return [...type.keys, type.value];
  return "args" in type ? type.args : [];
}

/** A map's own parameters are renamed, so that none is captured. */
export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  if (type.kind === "variable") return substitution.get(type) ?? type;
  if ("args" in type) return { ...type, args: type.args.map((arg) => substitute(arg, substitution)) };
  if (type.kind !== "map") return type;
  const parameters = type.parameters.map((parameter) => ({ ...parameter }));
  const inner = new Map([...substitution, ...substitutionOf(type.parameters, parameters)]);
  return {
    kind: "map",
    parameters,
    keys: type.keys.map((key) => substitute(key, inner)),
    value: substitute(type.value, inner),
  };
}

/** In order of first occurrence. */
export function freeVariables(types: readonly Type[]): TypeVariable[] {
  const found = types.flatMap((type) => {
    if (type.kind === "variable") return [type];
    const inner = freeVariables(partsOf(type));
    return type.kind === "map" ? inner.filter((each) => !type.parameters.includes(each)) : inner;
  });
  return [...new Set(found)];
}

/** As Boogie writes it. */
export function typeText(type: Type): string {
  switch (type.kind) {
    case "bits":
      return `bv${type.width}`;
    case "float":
      return `float${type.significand}e${type.exponent}`;
    case "variable":
      return type.name;
    case "named":
    case "theory":
      return [type.name, ...type.args.map(argumentText)].join(" ");
    case "map": {
      const parameters = type.parameters.length > 0 ? `<${type.parameters.map(typeText).join(", ")}>` : "";
      return `${parameters}[${type.keys.map(typeText).join(", ")}]${typeText(type.value)}`;
    }
    default:
      return type.kind;
  }
}

function argumentText(type: Type): string {
  return partsOf(type).length > 0 ? `(${typeText(type)})` : typeText(type);
}
