// Values of the JDK's types. No other class of the JDK is ever constructed: it might open a file or a socket.

import { asSuper } from "../../types/algebra/substitution.js";
import { type ClassType, isClass, isSubclass, type JavaType } from "../../types/model/java-type.js";
import { BOXES, isPlatformClass, unboxedName } from "../catalogue.js";
import { CONSTRUCTOR, type Invocation, type Value } from "../inputs.js";
import { classNameOf } from "../names.js";
import { type Need, plainNeed } from "../needs.js";
import { regionOfMaking } from "../slots.js";
import { sequence } from "./arrays.js";
import type { Generator } from "./generator.js";

/** The commonest first. */
const CONTAINERS =
  "ArrayList HashMap HashSet LinkedList ArrayDeque LinkedHashMap LinkedHashSet TreeMap TreeSet PriorityQueue Stack Vector Hashtable concurrent.ConcurrentHashMap"
    .split(" ")
    .map((name) => `java.util.${name}`);
const ORDERED = /Tree|Priority/;
const LONGEST = 12;

/** The constructor or factory that makes each class, and the types of its parameters. */
const MAKERS: Readonly<Record<string, readonly (readonly [name: string, ...parameters: string[]])[]>> = {
  "java.lang.StringBuilder": [[CONSTRUCTOR, "java.lang.String"]],
  "java.lang.StringBuffer": [[CONSTRUCTOR, "java.lang.String"]],
  "java.math.BigDecimal": [["valueOf", "long"]],
  "java.util.Random": [[CONSTRUCTOR, "long"]],
  "java.util.Date": [[CONSTRUCTOR, "long"]],
  "java.util.BitSet": [["valueOf", "long[]"]],
  "java.util.Scanner": [[CONSTRUCTOR, "java.lang.String"]],
  "java.util.OptionalInt": [["empty"], ["of", "int"]],
  "java.util.OptionalLong": [["empty"], ["of", "long"]],
  "java.util.OptionalDouble": [["empty"], ["of", "double"]],
  "java.util.concurrent.atomic.AtomicBoolean": [[CONSTRUCTOR, "boolean"]],
  "java.util.concurrent.atomic.AtomicInteger": [[CONSTRUCTOR, "int"]],
  "java.util.concurrent.atomic.AtomicLong": [[CONSTRUCTOR, "long"]],
  "java.time.Duration": [["ofMillis", "long"]],
  "java.time.Instant": [["ofEpochMilli", "long"]],
  "java.time.LocalDate": [["ofEpochDay", "long"]],
  "java.io.StringReader": [[CONSTRUCTOR, "java.lang.String"]],
  "java.io.StringWriter": [[CONSTRUCTOR]],
  "java.io.ByteArrayInputStream": [[CONSTRUCTOR, "byte[]"]],
  "java.io.ByteArrayOutputStream": [[CONSTRUCTOR]],
};

/** What stands for an abstract type. */
const SUBSTITUTES: Readonly<Record<string, readonly string[]>> = {
  "java.lang.CharSequence": ["java.lang.String", "java.lang.String", "java.lang.StringBuilder"],
  "java.lang.Number": [BOXES.int, BOXES.long, BOXES.double],
  "java.lang.Appendable": ["java.lang.StringBuilder"],
  "java.io.Serializable": ["java.lang.String", BOXES.int],
  "java.io.Reader": ["java.io.StringReader"],
  "java.io.Writer": ["java.io.StringWriter"],
  "java.io.InputStream": ["java.io.ByteArrayInputStream"],
  "java.io.OutputStream": ["java.io.ByteArrayOutputStream"],
};

/** Absent for a type that is not known here. */
export function libraryValue(generator: Generator, need: Need, type: ClassType): Value | undefined {
  const { random, scalars } = generator;
  const { catalogue } = generator.sources;
  const name = type.symbol.qualifiedName;
  const as = (other: JavaType): Value => generator.value({ ...need, type: other, mayBeNull: false });
  const unboxed = unboxedName(type);
  if (unboxed) {
    const value = scalars.primitive(unboxed);
    return random.chance(0.1) && unboxed !== "boolean"
      ? generator.add(type, need, () => ({ kind: "box", value }))
      : value;
  }
  const substitutes = SUBSTITUTES[name];
  if (substitutes) return as(catalogue.typeNamed(random.pick(substitutes)));
  const [argument = catalogue.typeNamed(BOXES.int)] = type.args;
  switch (name) {
    case "java.lang.String": {
      const text = scalars.string();
      return random.chance(0.2)
        ? generator.add(type, need, () => ({ kind: "string", text }))
        : { kind: "string", text };
    }
    case "java.math.BigInteger":
      return scalars.primitive("bigint");
    case "java.lang.Object":
      return anyObject(generator, need, type);
    case "java.lang.Comparable":
      return isComparable(generator, argument) ? as(argument) : undefined;
    case "java.util.Optional":
      return madeBy(generator, need, type, (region) =>
        random.chance(0.3)
          ? invocation(name, "empty")
          : { ...invocation(name, "of", "java.lang.Object"), args: [generator.value(plainNeed(argument, region))] },
      );
    case "java.util.Comparator":
      if (!isComparable(generator, argument)) return undefined;
      return madeBy(generator, need, type, () => invocation(name, random.pick(["naturalOrder", "reverseOrder"])));
    case "java.util.Iterator":
    case "java.util.ListIterator":
      return iterator(generator, need, type, argument);
    default:
      return container(generator, need, type) ?? listed(generator, need, type);
  }
}

function invocation(owner: string, name: string, ...parameters: string[]): Invocation {
  return { method: { owner, name, parameters }, args: [] };
}

function madeBy(generator: Generator, need: Need, type: ClassType, by: (region: string) => Invocation): Value {
  return generator.add(type, need, (id) => ({
    kind: "made",
    type: classNameOf(type.symbol),
    by: by(regionOfMaking(id)),
  }));
}

function isComparable({ sources }: Generator, type: JavaType): boolean {
  const comparable = sources.catalogue.classNamed("java.lang.Comparable");
  const [other] = (comparable && asSuper(type, comparable)?.args) ?? [];
  return type.kind === "class" && other?.kind === "class" && other.symbol === type.symbol;
}

function anyObject(generator: Generator, need: Need, type: ClassType): Value {
  const { random, needs } = generator;
  const { catalogue, hints } = generator.sources;
  const plain = (): Value => madeBy(generator, need, type, () => invocation("java.lang.Object", CONSTRUCTOR));
  const as = (other: JavaType): Value =>
    isClass(other, "java.lang.Object")
      ? plain()
      : (generator.attempt(() => generator.value(plainNeed(needs.concrete(other), need.region))) ?? plain());
  const hasRoom = !generator.isCrowded;
  return random.weighted(
    [2, plain],
    [3, () => as(catalogue.typeNamed(random.pick(["java.lang.String", BOXES.int])))],
    [hasRoom && hints.testedTypes.length > 0 ? 6 : 0, () => as(random.pick(hints.testedTypes))],
    [hasRoom && catalogue.classes.length > 0 ? 1 : 0, () => as(needs.ownType(random.pick(catalogue.classes)))],
  );
}

function iterator(generator: Generator, need: Need, type: ClassType, element: JavaType): Value | undefined {
  const symbol = generator.sources.catalogue.classNamed("java.util.List");
  if (!symbol) return undefined;
  return madeBy(generator, need, type, (region) => ({
    ...invocation("java.util.List", type.symbol.name === "Iterator" ? "iterator" : "listIterator"),
    receiver: generator.value(plainNeed({ kind: "class", symbol, args: [element] }, region)),
  }));
}

function container(generator: Generator, need: Need, wanted: ClassType): Value | undefined {
  const { random, needs, scalars } = generator;
  if (!/^java\.(util\.|lang\.Iterable$)/.test(wanted.symbol.qualifiedName)) return undefined;
  const candidates = CONTAINERS.flatMap((name) => {
    const symbol = generator.sources.catalogue.classNamed(name);
    const type = symbol && needs.instance(symbol, wanted);
    const [key] = type?.args ?? [];
    return type && key && (!ORDERED.test(name) || isComparable(generator, key)) ? type : [];
  });
  const type = random.chance(0.7) || candidates.length === 0 ? candidates[0] : random.pick(candidates);
  if (!type) return undefined;
  const name = classNameOf(type.symbol);
  const length = Math.min(scalars.length(), generator.isCrowded ? 1 : LONGEST);
  // One that held itself would have no hash code.
  const contents = needs.ofContents(need, name).map((each) => sequence(generator, each, length));
  const [keys = [], values] = contents;
  return generator.add(type, need, () =>
    values
      ? { kind: "map", type: name, entries: keys.map((key, i) => [key, values[i] ?? key]) }
      : { kind: "collection", type: name, elements: keys },
  );
}

function listed(generator: Generator, need: Need, type: ClassType): Value | undefined {
  const { catalogue } = generator.sources;
  const owner = classNameOf(type.symbol);
  const throwable = catalogue.classNamed("java.lang.Throwable");
  const isException = throwable && isSubclass(type.symbol, throwable) && isPlatformClass(type.symbol);
  const makers = (
    MAKERS[owner] ?? (isException && !type.symbol.modifiers.has("abstract") ? [[CONSTRUCTOR] as const] : [])
  ).flatMap(([name, ...parameters]) => catalogue.methodNamed({ owner, name, parameters }) ?? []);
  return makers.length > 0 ? generator.made(type, need, generator.random.pick(makers)) : undefined;
}
