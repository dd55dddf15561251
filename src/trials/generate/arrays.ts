import { type ArrayType, isClass, type JavaType, rawType } from "../../types/model/java-type.js";
import type { Value } from "../inputs.js";
import { typeNameOf } from "../names.js";
import type { Need } from "../needs.js";
import type { Generator } from "./generator.js";

/** A longer array lists only a few elements, and repeats one value in the rest. */
const LONGEST_LISTED = 40;

export function arrayValue(generator: Generator, need: Need, declared: ArrayType): Value {
  const { random, scalars } = generator;
  const element = need.mayBeCovariant && random.chance(0.1) ? narrower(generator, declared.element) : declared.element;
  const type: ArrayType = { kind: "array", element };
  const most = element.kind === "primitive" ? Infinity : generator.isCrowded ? 1 : LONGEST_LISTED;
  const length = need.length ?? Math.min(scalars.length(), most);
  if (need.length !== undefined) scalars.seen.push(BigInt(length));
  return generator.add(type, need, () => {
    const inner = generator.needs.ofElement(need, element);
    const header = { kind: "array", type: typeNameOf(type), length } as const;
    if (length <= LONGEST_LISTED) return { ...header, elements: [...sequence(generator, inner, length).entries()] };
    const indices = [...new Set([0, random.between(0, length - 1), length - 1])].filter(() => random.chance(0.5));
    return { ...header, fill: generator.value(inner), elements: indices.map((i) => [i, generator.value(inner)]) };
  });
}

/** Elements in one of the shapes that preconditions ask for: any, equal, sorted, distinct, or rows of one length. */
export function sequence(generator: Generator, need: Need, length: number): Value[] {
  const { random, scalars } = generator;
  // Elements would crowd out the lengths and indices that later numbers should be related to.
  const related = scalars.seen.length;
  const isRectangular = need.type.kind === "array" && random.chance(0.75);
  const each = isRectangular ? { ...need, length: random.chance(0.5) ? length : Math.min(scalars.length(), 8) } : need;
  const isFull = random.chance(0.7);
  const values = Array.from({ length }, () => generator.value(isFull ? { ...each, mayBeNull: false } : each));
  if (length > 0) scalars.seen.splice(related, Infinity, ...random.shuffled(scalars.seen.slice(related)).slice(0, 2));
  const sorted = (): Value[] => [...values].sort((a, b) => rank(a) - rank(b));
  return random.weighted(
    [5, () => values],
    [1, () => values.map((value) => values[0] ?? value)],
    [3, sorted],
    [1, () => sorted().reverse()],
  );
}

function rank(value: Value): number {
  return (value.kind === "primitive" && Number(value.text)) || 0;
}

function narrower({ sources, random }: Generator, element: JavaType): JavaType {
  if (element.kind !== "class") return element;
  if (isClass(element, "java.lang.Object")) return sources.catalogue.typeNamed("java.lang.String");
  const plain = sources.catalogue.implementationsOf(element.symbol).filter((each) => each.typeParameters.length === 0);
  return plain.length > 0 ? rawType(random.pick(plain)) : element;
}
