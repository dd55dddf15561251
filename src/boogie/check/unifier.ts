import type { MapType, Type, TypeVariable } from "../model.js";
import { freeVariables, INT, partsOf, substitute, substitutionOf } from "../types.js";

/** The type of what has an error. It agrees with every type, so that no second error follows. */
export const FAULTY: Type = { kind: "named", name: "<error>", args: [] };

export function isFaulty(type: Type): boolean {
  return type.kind === "named" && type.name === "<error>";
}

/** A use of a map whose type was not known then. `typeArguments` is filled once it is. */
interface MapUse {
  readonly keys: readonly Type[];
  readonly value: Type;
  readonly typeArguments: Type[];
}

/** What a type that is still unknown has to be. */
export type Shape =
  | { readonly kind: "map"; readonly arity: number; readonly uses: readonly MapUse[] }
  /** Each of `sums` is a pair whose widths add up to this one's. */
  | { readonly kind: "bits"; readonly least: number; readonly sums: readonly (readonly [Type, Type])[] };

interface Hole {
  solution?: Type;
  shape?: Shape;
}

/** Values for declared type variables, where a comparison may choose them. */
interface Choices {
  readonly values: Map<TypeVariable, Type>;
  /** Those that a map type binds, which stand only for themselves. */
  readonly fixed: Set<TypeVariable>;
}

/** Types share their parts, so a short text can make one that no walk gets through. */
const MOST_STEPS = 200_000;

/** Solves for unknown types. An unknown, or hole, is a type variable that this class has made. */
export class Unifier {
  private readonly holes = new Map<Type, Hole>();
  /** Of the walk in progress. */
  private steps = 0;

  get hasHoles(): boolean {
    return this.holes.size > 0;
  }

  hole(name: string, shape?: Shape): Type {
    const variable: TypeVariable = { kind: "variable", name: `?${name}` };
    this.holes.set(variable, { shape });
    return variable;
  }

  isOpen(type: Type): boolean {
    return this.holes.has(this.head(type));
  }

  /** The type, with what is known of its outermost form. */
  head(type: Type): Type {
    let result = type;
    for (let next = this.holes.get(type)?.solution; next; next = this.holes.get(next)?.solution) result = next;
    const hole = this.holes.get(type);
    if (hole?.solution) hole.solution = result;
    return result;
  }

  /** The type, with all that is known. A map keeps its parameters, which a solution may mention. */
  known(type: Type): Type {
    this.steps = 0;
    return this.hasHoles ? this.filled(type) : type;
  }

  private filled(type: Type): Type {
    this.step();
    const head = this.head(type);
    const before = partsOf(head);
    const parts = before.map((part) => this.filled(part));
    if (parts.every((part, i) => part === before[i])) return head;
    if (head.kind === "map") return { ...head, keys: parts.slice(0, -1), value: parts.at(-1) ?? FAULTY };
    return "args" in head ? { ...head, args: parts } : head;
  }

  /** New holes for `parameters`, and `types` with those in their places. */
  instantiate(parameters: readonly TypeVariable[], types: readonly Type[]): { args: Type[]; types: readonly Type[] } {
    if (parameters.length === 0) return { args: [], types };
    const args = parameters.map(({ name }) => this.hole(name));
    const substitution = substitutionOf(parameters, args);
    return { args, types: types.map((type) => substitute(this.known(type), substitution)) };
  }

  unify(one: Type, other: Type): boolean {
    this.steps = 0;
    return this.match(one, other, undefined);
  }

  /** Whether the types are equal for some values of their type variables. */
  mayEqual(one: Type, other: Type): boolean {
    this.steps = 0;
    return one === other || this.match(one, other, { values: new Map(), fixed: new Set() });
  }

  /** The fewest bits that a bit-vector of this type has. */
  leastWidth(type: Type): number {
    const head = this.head(type);
    if (head.kind === "bits") return head.width;
    const shape = this.holes.get(head)?.shape;
    if (shape?.kind !== "bits") return 0;
    this.step();
    return Math.max(shape.least, ...shape.sums.map(([left, right]) => this.leastWidth(left) + this.leastWidth(right)));
  }

  /** Gives every open hole the plainest type of its shape. False if some shape has none. */
  closeHoles(): boolean {
    const fill = (type: Type, { solution, shape }: Hole) =>
      solution !== undefined || this.unify(type, this.plainest(type, shape));
    let isSolved = true;
    // A shaped hole first, since its solution may settle others.
    for (const [type, hole] of this.holes) if (hole.shape) isSolved = fill(type, hole) && isSolved;
    for (const [type, hole] of this.holes) isSolved = fill(type, hole) && isSolved;
    return isSolved;
  }

  forget(): void {
    if (this.hasHoles) this.holes.clear();
  }

  private plainest(type: Type, shape: Shape | undefined): Type {
    if (!shape) return INT;
    if (shape.kind === "bits") return { kind: "bits", width: this.leastWidth(type) };
    const keys = Array.from({ length: shape.arity }, (_, i): TypeVariable => ({ kind: "variable", name: `key${i}` }));
    const value: TypeVariable = { kind: "variable", name: "value" };
    return { kind: "map", parameters: [...keys, value], keys, value };
  }

  private step(): void {
    if (++this.steps > MOST_STEPS) throw new RangeError("a type is too large");
  }

  private chosen(type: Type, choices: Choices | undefined): Type {
    this.step();
    const head = this.head(type);
    const value = head.kind === "variable" ? choices?.values.get(head) : undefined;
    return value ? this.chosen(value, choices) : head;
  }

  private match(first: Type, second: Type, choices: Choices | undefined): boolean {
    const one = this.chosen(first, choices);
    const other = this.chosen(second, choices);
    if (one === other || isFaulty(one) || isFaulty(other)) return true;
    const [hole, otherHole] = [this.holes.get(one), this.holes.get(other)];
    if (hole && !hole.shape) return this.solve(one, hole, other);
    if (otherHole && !otherHole.shape) return this.solve(other, otherHole, one);
    if (choices && (this.choose(one, other, choices) || this.choose(other, one, choices))) return true;
    if (hole) return this.solve(one, hole, other);
    if (otherHole) return this.solve(other, otherHole, one);
    switch (one.kind) {
      case "variable":
        return false;
      case "bits":
        return other.kind === "bits" && one.width === other.width;
      case "float":
        return other.kind === "float" && one.significand === other.significand && one.exponent === other.exponent;
      case "named":
      case "theory":
        return other.kind === one.kind && one.name === other.name && this.matchAll(one.args, other.args, choices);
      case "map":
        return other.kind === "map" && this.matchMaps(one, other, choices);
      default:
        return one.kind === other.kind;
    }
  }

  private matchAll(ones: readonly Type[], others: readonly Type[], choices?: Choices): boolean {
    return ones.length === others.length && ones.every((one, i) => this.match(one, others[i] ?? FAULTY, choices));
  }

  /** Parameters are in the order of their first occurrence, so they correspond by position. */
  private matchMaps(one: MapType, other: MapType, choices: Choices | undefined): boolean {
    if (one.parameters.length !== other.parameters.length) return false;
    if (one.parameters.length === 0) return this.matchAll(partsOf(one), partsOf(other), choices);
    const shared = one.parameters.map((parameter) => ({ ...parameter }));
    for (const each of shared) choices?.fixed.add(each);
    const opened = (map: MapType) =>
      partsOf(map).map((part) => substitute(this.filled(part), substitutionOf(map.parameters, shared)));
    if (!this.matchAll(opened(one), opened(other), choices)) return false;
    return !shared.some((each) => this.occurs(each, one, choices) || this.occurs(each, other, choices));
  }

  private occurs(variable: Type, type: Type, choices?: Choices): boolean {
    const head = this.chosen(type, choices);
    return head === variable || partsOf(head).some((part) => this.occurs(variable, part, choices));
  }

  private choose(variable: Type, value: Type, choices: Choices): boolean {
    if (variable.kind !== "variable" || this.holes.has(variable) || choices.fixed.has(variable)) return false;
    if (this.occurs(variable, value, choices)) return false;
    choices.values.set(variable, value);
    return true;
  }

  private solve(variable: Type, hole: Hole, type: Type): boolean {
    if (this.occurs(variable, type)) return false;
    const { shape } = hole;
    const otherHole = this.holes.get(type);
    if (shape && otherHole?.shape) {
      const both = merged(shape, otherHole.shape);
      if (!both) return false;
      otherHole.shape = both;
    } else if (shape?.kind === "bits") {
      if (type.kind !== "bits" || type.width < this.leastWidth(variable)) return false;
      hole.solution = type;
      return shape.sums.every(([left, right]) => this.divide(type.width, left, right));
    } else if (shape) {
      if (type.kind !== "map" || type.keys.length !== shape.arity) return false;
      hole.solution = type;
      return shape.uses.every((use) => this.fit(use, type));
    }
    hole.solution = type;
    return true;
  }

  /** The left part takes all the bits that the right one can spare. */
  private divide(width: number, left: Type, right: Type): boolean {
    if (this.isOpen(left) && !this.unify(left, { kind: "bits", width: width - this.leastWidth(right) })) return false;
    return this.unify(right, { kind: "bits", width: width - this.leastWidth(left) });
  }

  private fit({ keys, value, typeArguments }: MapUse, map: MapType): boolean {
    const { args, types } = this.instantiate(map.parameters, partsOf(map));
    typeArguments.push(...args);
    return this.matchAll(types, [...keys, value]);
  }
}

function merged(one: Shape, other: Shape): Shape | undefined {
  if (one.kind === "bits" && other.kind === "bits") {
    return { kind: "bits", least: Math.max(one.least, other.least), sums: [...one.sums, ...other.sums] };
  }
  const agree = one.kind === "map" && other.kind === "map" && one.arity === other.arity;
  return agree ? { ...one, uses: [...one.uses, ...other.uses] } : undefined;
}

/** In the order in which they first occur in `types`, so that two declarations correspond by position. */
export function inOrderOfUse(parameters: readonly TypeVariable[], types: readonly Type[]): TypeVariable[] {
  if (parameters.length < 2) return [...parameters];
  return [...new Set([...freeVariables(types).filter((each) => parameters.includes(each)), ...parameters])];
}
